package dev.osga.benchmarks.problem;

import dev.osga.Objective;
import dev.osga.models.Matrix;

/** The function {@code <x, Qx> / 2 + <c, x>}, for a symmetric positive definite Q. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record QuadraticForm(double[][] q, double[] c) {
  /** Below this size a caller would write the product as two loops. */
  private static final int KERNEL_SIZE = 100;

  /**
   * Returns a portfolio's risk less its return, scaled so that a tenth or so of the assets is held.
   *
   * @param factors how many common risks there are
   * @param span the ratio of the largest variance of an asset to the least
   */
  public static QuadraticForm portfolio(Generator generator, int n, int factors, double span) {
    Rows loadings = generator.independent(n, factors);
    double[] size = Points.of(n, i -> StrictMath.pow(span, (generator.uniform() - 0.5) / 2));
    double[][] q = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double common = Points.dot(loadings.entries(i), loadings.entries(j)) / factors;
        q[i][j] = n * size[i] * size[j] * (i == j ? common + 1 : common);
        q[j][i] = q[i][j];
      }
    }
    return new QuadraticForm(q, Points.of(n, i -> 20 * size[i] * generator.normal()));
  }

  public Problem under(Confines constraint) {
    Objective plain =
        (x, g) -> {
          for (int i = 0; i < x.length; i++) {
            g[i] = Points.dot(q[i], x);
          }
          return finish(x, g);
        };
    Problem problem = Problem.of(plain, constraint, new double[c.length]);
    if (c.length < KERNEL_SIZE) {
      return problem;
    }
    Matrix matrix = Matrix.of(q);
    Objective kernels =
        (x, g) -> {
          matrix.apply(x, g);
          return finish(x, g);
        };
    return new Problem(kernels, problem.judge(), 0, constraint, problem.start());
  }

  /** Turns Qx into the gradient, and returns the value. */
  private double finish(double[] x, double[] product) {
    double value = 0;
    for (int i = 0; i < x.length; i++) {
      value += x[i] * (product[i] / 2 + c[i]);
      product[i] += c[i];
    }
    return value;
  }
}
