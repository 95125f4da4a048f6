package dev.osga.solver;

import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.l1Norm;
import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.times;
import static dev.osga.solver.Numbers.vector;

import dev.osga.Domain;
import dev.osga.Objective;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A function whose slope is infinite on the boundary, written as people do, with a planted
 * minimiser whose entries span many powers of ten.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Barrier(String name, Domain domain, Objective objective, double[] start, double minimum) {
  enum Kind {
    ENTROPY,
    /** NaN on the boundary. */
    NAIVE_ENTROPY,
    /** Finite on the boundary. */
    GUARDED_ENTROPY,
    LOGARITHM,
    ROOT,
    POWER;

    double value(double t) {
      return switch (this) {
        case ENTROPY -> t > 0 ? t * Math.log(t) : 0;
        case NAIVE_ENTROPY -> t * Math.log(t);
        case GUARDED_ENTROPY -> (t + 1e-30) * Math.log(t + 1e-30);
        case LOGARITHM -> -Math.log(t);
        case ROOT -> -Math.sqrt(t);
        case POWER -> -Math.pow(t, 0.8);
      };
    }

    double slope(double t) {
      return switch (this) {
        case ENTROPY, NAIVE_ENTROPY -> 1 + Math.log(t);
        case GUARDED_ENTROPY -> 1 + Math.log(t + 1e-30);
        case LOGARITHM -> -1 / t;
        case ROOT -> -0.5 / Math.sqrt(t);
        case POWER -> -0.8 * Math.pow(t, -0.2);
      };
    }
  }

  enum Ground {
    SIMPLEX,
    ENTROPY_SIMPLEX,
    BOX,
    ORTHANT
  }

  /** Half of the functions have a few squared residuals too, which couple the coordinates. */
  static Barrier draw(Kind kind, Ground ground, int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean isEntropy = kind.name().contains("ENTROPY");
    double decades = random.nextDouble(1, isEntropy ? 17 : 7);
    double[] shares = vector(n, i -> magnitude(-decades, 0, random));
    boolean sums = ground == Ground.SIMPLEX || ground == Ground.ENTROPY_SIMPLEX;
    double size = magnitude(-1, 3, random);
    double[] minimizer = times(sums ? size / l1Norm(shares) : size, shares);
    // Utilities are weighted so that all sell at prices within a factor of 100.
    double[] weights =
        vector(n, i -> isEntropy ? 1 : -magnitude(-1, 1, random) / kind.slope(minimizer[i]));
    double[][] rows = new double[random.nextBoolean() ? 0 : 5][];
    Arrays.setAll(rows, row -> times(3 / Math.sqrt(size), gaussian(n, random)));
    double price = sums ? random.nextGaussian() : 0;
    double[] costs = vector(n, i -> price - weights[i] * kind.slope(minimizer[i]));
    Objective f =
        (x, g) -> {
          double value = 0;
          for (int i = 0; i < n; i++) {
            value += weights[i] * kind.value(x[i]) + costs[i] * x[i];
            g[i] = weights[i] * kind.slope(x[i]) + costs[i];
          }
          for (double[] row : rows) {
            double residual = dot(row, x) - dot(row, minimizer);
            value += residual * residual / 2;
            Arrays.setAll(g, i -> g[i] + residual * row[i]);
          }
          return value;
        };
    Domain domain =
        switch (ground) {
          case SIMPLEX -> Simplex.of(size);
          case ENTROPY_SIMPLEX -> Simplex.entropy(size);
          case BOX -> Box.of(0, size);
          case ORTHANT -> Box.nonnegative();
        };
    return new Barrier(
        "seed %d: %s on %s, n %d, %.0f decades, %d rows"
            .formatted(seed, kind, ground, n, decades, rows.length),
        domain,
        f,
        vector(n, i -> sums ? size / n : size / 2),
        f.evaluate(minimizer, new double[n]));
  }

  @Override
  public String toString() {
    return name;
  }
}
