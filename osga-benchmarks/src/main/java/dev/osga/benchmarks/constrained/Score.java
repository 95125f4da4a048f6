package dev.osga.benchmarks.constrained;

import dev.osga.benchmarks.problem.Points;

/**
 * How good a point is, whoever found it.
 *
 * @param error that of its value, relative to the optimum
 */
public record Score(double error, double violation, boolean passes) {
  /** That of a solver which gave no point. */
  static final Score NONE = new Score(Double.NaN, Double.NaN, false);

  /** The usual default of simplex solvers. */
  private static final double MAX_VIOLATION = 1e-7;

  static Score of(double value, double optimum, double accuracy, double violation) {
    double error = Math.abs(value / optimum - 1);
    return Double.isFinite(optimum)
        ? new Score(error, violation, error <= accuracy && violation <= MAX_VIOLATION)
        : new Score(Double.NaN, violation, false);
  }

  /** Returns the excess over a limit, beside the larger of 1 and {@code sum |slope_j x_j|}. */
  static double violation(double excess, double[] slope, double[] x) {
    return excess / Math.max(1, Points.l1Norm(Points.of(x.length, j -> slope[j] * x[j])));
  }
}
