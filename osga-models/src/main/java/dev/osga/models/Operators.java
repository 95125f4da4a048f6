package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/**
 * Linear operators that are never stored as matrices.
 *
 * <p>A picture is a vector of its pixels, row after row: column i of row j has the index {@code j *
 * width + i}. All operators here are immutable and thread-safe, reuse their work space, and give
 * the same bits on any number of threads.
 */
public final class Operators {
  private static final double ADJOINT_TOLERANCE = 1e-10;
  private static final int ADJOINT_TRIALS = 4;

  private Operators() {}

  /** Returns the identity on vectors of this length. */
  public static LinearOperator identity(int size) {
    return new IdentityOperator(size);
  }

  /** Returns the diagonal matrix with a copy of these entries. */
  public static LinearOperator diagonal(double... entries) {
    return new DiagonalOperator(entries);
  }

  /**
   * Returns the operator that picks the entries marked true, in order. It has one row for each, so
   * hidden entries count in no loss.
   */
  public static LinearOperator mask(boolean[] keep) {
    return MaskOperator.of(keep);
  }

  /**
   * Returns the forward differences of a picture, as two pictures in one vector. The first holds
   * right neighbour minus pixel, and 0 in the last column; the second holds lower neighbour minus
   * pixel, and 0 in the last row.
   */
  public static LinearOperator gradient(int width, int height) {
    return new GradientOperator(width, height);
  }

  /**
   * Returns the convolution of a picture with a kernel of any size. The picture is mirrored at its
   * edges ({@code c b a | a b c}) and keeps its size.
   *
   * <p>It is computed directly, one axis at a time or by FFT, whichever the sizes make cheapest.
   * The error by FFT is a few roundings of the largest output, and not of each output.
   */
  public static LinearOperator convolution(ConvolutionKernel kernel, int width, int height) {
    OperatorChecks.pixels("picture", width, height);
    ConvolutionKernel wrapped = kernel.wrappedFor(width, height);
    return FourierConvolution.cost(wrapped, width, height) < DirectConvolution.cost(wrapped)
        ? new FourierConvolution(wrapped, width, height)
        : new DirectConvolution(wrapped, width, height);
  }

  /** Returns the operator that takes x to {@code outer(inner(x))}. */
  public static LinearOperator compose(LinearOperator outer, LinearOperator inner) {
    return ComposedOperator.of(outer, inner);
  }

  /** Returns the operator whose output is those of the blocks, one after another. */
  public static LinearOperator stack(LinearOperator... blocks) {
    return StackedOperator.of(List.of(blocks));
  }

  /**
   * Returns the operator given by two thread-safe functions. Each takes an input, which it must not
   * change, and an output that is all zeros on entry. Test the pair with {@link #checkAdjoint}.
   *
   * @param apply writes {@code A x}, of length {@code rows}
   * @param adjoint writes {@code A^T y}, of length {@code columns}
   */
  public static LinearOperator of(
      int rows,
      int columns,
      BiConsumer<double[], double[]> apply,
      BiConsumer<double[], double[]> adjoint) {
    requireNonNull(apply, "apply");
    requireNonNull(adjoint, "adjoint");
    return new CheckedOperator("pair of functions", rows, columns) {
      @Override
      void forward(double[] x, double[] out) {
        Arrays.fill(out, 0);
        apply.accept(x, out);
      }

      @Override
      void backward(double[] y, double[] out) {
        Arrays.fill(out, 0);
        adjoint.accept(y, out);
      }
    };
  }

  /** Runs {@link #checkAdjoint(LinearOperator, double)} with a tolerance of 1e-10. */
  public static void checkAdjoint(LinearOperator operator) {
    checkAdjoint(operator, ADJOINT_TOLERANCE);
  }

  /**
   * Runs the dot-product test: {@code <A x, y> = <x, A^T y>} for a few seeded random x and y. It
   * also checks that the operator overwrites its output and leaves its input alone.
   *
   * @param tolerance the accepted difference, relative to the typical size of those products. An
   *     operator that works in single precision needs about 1e-5.
   * @throws IllegalArgumentException if the operator fails, saying how
   */
  public static void checkAdjoint(LinearOperator operator, double tolerance) {
    checkArgument(tolerance >= 0, "the tolerance must not be negative, but is %s", tolerance);
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < ADJOINT_TRIALS; trial++) {
      double[] x = random.doubles(operator.columns(), -1, 1).toArray();
      double[] y = random.doubles(operator.rows(), -1, 1).toArray();
      double[] ax = checkedProduct("apply", operator::apply, x, y.length);
      double[] aty = checkedProduct("applyAdjoint", operator::applyAdjoint, y, x.length);
      double left = dot(ax, y);
      double right = dot(x, aty);
      // A product with a random vector is about as large as the other factor's norm.
      checkArgument(
          Math.abs(left - right) <= tolerance * (norm(ax) + norm(aty)),
          "applyAdjoint is not the adjoint of apply: <A x, y> = %s but <x, A^T y> = %s for random"
              + " x and y; check signs, scale factors and the edges",
          left,
          right);
    }
  }

  private static double[] checkedProduct(
      String name, BiConsumer<double[], double[]> product, double[] in, int length) {
    double[] given = in.clone();
    double[] out = new double[length];
    Arrays.fill(out, Double.NaN);
    product.accept(given, out);
    checkArgument(Arrays.equals(given, in), "%s changed its input; work on a copy", name);
    checkArgument(
        Arrays.stream(out).allMatch(Double::isFinite),
        "%s must overwrite every entry of its output with a finite number",
        name);
    return out;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double norm(double[] a) {
    return Arrays.stream(a).reduce(0, Math::hypot);
  }
}
