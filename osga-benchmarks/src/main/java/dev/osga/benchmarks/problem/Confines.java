package dev.osga.benchmarks.problem;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.Arrays;

/** A feasible set. Its projection and its test share no code with the library. */
public sealed interface Confines {
  Confines NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  Confines NONNEGATIVE = new Bounds(0, Double.POSITIVE_INFINITY);
  Confines SIMPLEX = new UnitSimplex();

  /** Peers meet a constraint only to rounding. */
  double SLACK = 1e-10;

  Domain domain();

  /** Returns the nearest feasible point, leaving x as it is. */
  double[] project(double[] x);

  boolean contains(double[] x);

  /** The same interval for every coordinate. */
  record Bounds(double lower, double upper) implements Confines {
    @Override
    public Domain domain() {
      return equals(NONE) ? Domains.parse("unbounded") : Box.of(lower, upper);
    }

    @Override
    public double[] project(double[] x) {
      return Points.of(x.length, i -> Math.max(lower, Math.min(upper, x[i])));
    }

    @Override
    public boolean contains(double[] x) {
      return Arrays.stream(x).allMatch(v -> v >= lower - SLACK && v <= upper + SLACK);
    }
  }

  /** Nonnegative coordinates that sum to 1. */
  record UnitSimplex() implements Confines {
    @Override
    public Domain domain() {
      return Simplex.of(1);
    }

    /** Leaves its own results exactly as they are, which Breeze asserts. */
    @Override
    public double[] project(double[] x) {
      double[] nearest = x.clone();
      for (int round = 0; round < 3 && !within(nearest, 1e-13); round++) {
        nearest = threshold(nearest);
      }
      return nearest;
    }

    /** Michelot's method, which needs no sorting. */
    private static double[] threshold(double[] x) {
      double shift = Double.NEGATIVE_INFINITY;
      for (int before = x.length + 1; ; ) {
        double sum = 0;
        int count = 0;
        for (double v : x) {
          if (v > shift) {
            sum += v;
            count++;
          }
        }
        if (count >= before || count == 0) {
          break;
        }
        before = count;
        shift = (sum - 1) / count;
      }
      double[] nearest = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        nearest[i] = x[i] > shift ? x[i] - shift : 0;
      }
      return nearest;
    }

    @Override
    public boolean contains(double[] x) {
      return within(x, SLACK);
    }

    private static boolean within(double[] x, double slack) {
      double sum = 0;
      for (double v : x) {
        if (v < -slack / x.length) {
          return false;
        }
        sum += v;
      }
      return Math.abs(sum - 1) <= slack;
    }
  }
}
