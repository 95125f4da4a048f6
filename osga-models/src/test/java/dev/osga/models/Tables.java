package dev.osga.models;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded data for the tests of linear models, and their objective by its definition. */
final class Tables {
  private Tables() {}

  static List<Loss> losses() {
    return Loss.names().stream().map(name -> Loss.named(name, 0.3)).toList();
  }

  /** Returns standard normal entries, about a third of them replaced by 0. */
  static double[][] rows(Random random, int rows, int columns) {
    double[][] x = new double[rows][columns];
    for (double[] row : x) {
      Arrays.setAll(row, j -> random.nextInt(3) == 0 ? 0 : random.nextGaussian());
    }
    return x;
  }

  /** Returns noisy targets of the kind that the loss takes. */
  static double[] targets(Random random, double[][] x, Loss loss) {
    double[] w = random.doubles(x[0].length, -1, 1).toArray();
    double[] y = new double[x.length];
    for (int i = 0; i < y.length; i++) {
      double score = 2 * dot(x[i], w) / Math.sqrt(w.length) + 0.3 + random.nextGaussian();
      y[i] =
          switch (loss.name()) {
            case "poisson" -> Math.floor(Math.exp(score / 2));
            case "binomial" -> Math.rint(4 * loss.predict(score)) / 4;
            default -> loss.isClassifier() ? (score > 0 ? 1 : -1) : score;
          };
    }
    return y;
  }

  static Matrix sparse(double[][] x) {
    Matrix.SparseBuilder builder = Matrix.sparseBuilder();
    for (double[] row : x) {
      int[] indices = IntStream.range(0, row.length).filter(j -> row[j] != 0).toArray();
      builder.addRow(
          indices, Arrays.stream(indices).mapToDouble(j -> row[j]).toArray(), indices.length);
    }
    return builder.build(x[0].length);
  }

  static double meanLoss(Loss loss, double[][] x, double[] y, double[] w, double intercept) {
    var values =
        IntStream.range(0, y.length).mapToDouble(i -> loss.value(y[i], dot(x[i], w) + intercept));
    return (loss.equals(Loss.max()) ? values.max() : values.average()).orElseThrow();
  }

  static double penalty(double l1, double l2, double[] w) {
    return Arrays.stream(w).map(v -> l1 * Math.abs(v) + l2 / 2 * v * v).sum();
  }

  /** Returns the largest difference between two entries. */
  static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .mapToDouble(i -> Math.abs(a[i] - b[i]))
        .reduce(0, Math::max);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
