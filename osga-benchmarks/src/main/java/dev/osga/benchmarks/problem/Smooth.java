package dev.osga.benchmarks.problem;

import dev.osga.Objective;
import dev.osga.models.Matrix;
import java.util.Arrays;

/** Smooth problems that are not linear models. */
public final class Smooth {
  private Smooth() {}

  /**
   * Returns a separable quadratic with curvatures from 1 to the condition, and a free minimum of 0.
   */
  public static Problem diagonal(int n, double condition, Confines constraint) {
    // Breeze's L-BFGS gives up in its first line search if the minimiser is thousands away.
    double size = constraint.equals(Confines.NONE) ? 1 / Math.sqrt(n) : 1;
    double[] centre = Points.of(n, i -> size * (i % 7 - 2.5));
    double[] curvature = Points.of(n, i -> StrictMath.pow(condition, i / (n - 1.0)));
    Objective f =
        (x, g) -> {
          double sum = 0;
          for (int i = 0; i < n; i++) {
            g[i] = curvature[i] * (x[i] - centre[i]);
            sum += g[i] * (x[i] - centre[i]);
          }
          return sum / 2;
        };
    return Problem.of(f, constraint, new double[n]);
  }

  /** Returns a soft maximum of affine functions. */
  public static Problem logSumExp(int terms, int n, double width) {
    Generator generator = new Generator(1);
    Matrix slopes = generator.independent(terms, n).toMatrix();
    double[] offsets = Points.of(terms, i -> generator.normal());
    Objective f =
        (x, g) -> {
          double[] p = new double[terms];
          slopes.apply(x, p);
          Arrays.setAll(p, i -> (p[i] + offsets[i]) / width);
          double top = Arrays.stream(p).max().orElseThrow();
          Arrays.setAll(p, i -> Math.exp(p[i] - top));
          double sum = Arrays.stream(p).sum();
          Arrays.setAll(p, i -> p[i] / sum);
          slopes.applyAdjoint(p, g);
          return width * (top + Math.log(sum));
        };
    return Problem.of(f, Confines.NONE, new double[n]);
  }

  /** Returns the energy of a loaded membrane on a square grid, under a flat ceiling. */
  public static Problem obstacle(int side) {
    double load = 5.0 / (side * side);
    Objective f =
        (x, g) -> {
          double energy = 0;
          for (int i = 0; i < x.length; i++) {
            double pull =
                4 * x[i]
                    - (i % side > 0 ? x[i - 1] : 0)
                    - (i % side < side - 1 ? x[i + 1] : 0)
                    - (i >= side ? x[i - side] : 0)
                    - (i + side < x.length ? x[i + side] : 0);
            g[i] = pull - load;
            energy += x[i] * (pull / 2 - load);
          }
          return energy;
        };
    return Problem.of(f, new Confines.Bounds(0, 0.2), new double[side * side]);
  }

  /** Returns minus the mean logarithmic growth of a portfolio. */
  public static Problem portfolio(int periods, int assets) {
    Generator generator = new Generator(2);
    double[] risk = Points.of(assets, j -> 0.1 + 0.3 * generator.uniform());
    double[][] rows = new double[periods][];
    for (int t = 0; t < periods; t++) {
      double market = 0.05 * generator.normal();
      rows[t] = Points.of(assets, j -> StrictMath.exp(market + risk[j] * generator.normal()));
    }
    Matrix returns = Matrix.of(rows);
    Objective f =
        (x, g) -> {
          double[] wealth = new double[periods];
          returns.apply(x, wealth);
          double growth = Arrays.stream(wealth).map(Math::log).sum() / periods;
          Arrays.setAll(wealth, t -> -1 / (wealth[t] * periods));
          returns.applyAdjoint(wealth, g);
          return -growth;
        };
    return Problem.of(f, Confines.SIMPLEX, new double[assets]);
  }
}
