package dev.osga.models;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/** Random operators and vectors, and small helpers for tests of them. */
final class RandomOperators {
  private RandomOperators() {}

  static double[] vector(Random random, int length) {
    return random.doubles(length, -1, 1).toArray();
  }

  static Matrix matrix(Random random, int rows, int columns) {
    return Matrix.dense(rows, columns, vector(random, rows * columns));
  }

  static ConvolutionKernel kernel(Random random, int largestSide) {
    int width = 1 + random.nextInt(largestSide);
    int height = 1 + random.nextInt(largestSide);
    double[] entries = vector(random, width * height);
    if (random.nextBoolean()) {
      double[] across = vector(random, width);
      double[] down = vector(random, height);
      for (int i = 0; i < entries.length; i++) {
        entries[i] = across[i % width] * down[i / width];
      }
    }
    return ConvolutionKernel.of(width, height, entries);
  }

  /** Returns any built-in operator on a picture. */
  static LinearOperator onPicture(Random random, int width, int height) {
    int size = width * height;
    return switch (random.nextInt(8)) {
      case 0 -> Operators.identity(size);
      case 1 -> Operators.diagonal(vector(random, size));
      case 2 -> Operators.mask(mask(random, size));
      case 3 -> Operators.gradient(width, height);
      case 4 -> Operators.convolution(kernel(random, 30), width, height);
      case 5 -> matrix(random, 1 + random.nextInt(9), size);
      case 6 -> Operators.stack(onPicture(random, width, height), onPicture(random, width, height));
      default ->
          Operators.compose(
              onPicture(random, width, height),
              Operators.convolution(kernel(random, 4), width, height));
    };
  }

  static boolean[] mask(Random random, int size) {
    boolean[] keep = new boolean[size];
    for (int i = 0; i < size; i++) {
      keep[random.nextInt(size)] = true;
    }
    return keep;
  }

  static double[] apply(LinearOperator operator, double... x) {
    double[] out = new double[operator.rows()];
    operator.apply(x, out);
    return out;
  }

  /** Counts the products of another operator. */
  record Counting(LinearOperator operator, AtomicInteger applies, AtomicInteger adjoints)
      implements LinearOperator {
    Counting(LinearOperator operator) {
      this(operator, new AtomicInteger(), new AtomicInteger());
    }

    @Override
    public int rows() {
      return operator.rows();
    }

    @Override
    public int columns() {
      return operator.columns();
    }

    @Override
    public void apply(double[] x, double[] out) {
      applies.incrementAndGet();
      operator.apply(x, out);
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
      adjoints.incrementAndGet();
      operator.applyAdjoint(y, out);
    }

    /** Returns the applies and the adjoints since the last call. */
    int[] taken() {
      return new int[] {applies.getAndSet(0), adjoints.getAndSet(0)};
    }
  }
}
