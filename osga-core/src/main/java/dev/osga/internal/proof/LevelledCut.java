package dev.osga.internal.proof;

import dev.osga.Proof;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Residual;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.Problem;
import dev.osga.spi.Surrogate;
import java.util.Arrays;

/**
 * Proves bounds despite any number of coordinates that nothing limits, where the surrogate can
 * {@linkplain Surrogate#level level} its cut along them.
 */
final class LevelledCut {
  private final Problem problem;
  private final Geometry geometry;
  private final int[] loose;
  private final double[] drift;
  private final PenaltyBound others;

  LevelledCut(Problem problem, int[] loose) {
    this.problem = problem;
    this.loose = loose;
    geometry = problem.geometry();
    drift = new double[geometry.dimension];
    others = new PenaltyBound(geometry, loose, drift);
  }

  /**
   * Returns whether levelling is wanted, and can work. A group's slopes cannot drift one by one.
   */
  static boolean applies(Problem problem, int[] loose) {
    return loose.length > 0
        && problem.settings().proof() != Proof.OPTIONAL
        && problem.geometry().groupWeight == 0
        && problem.surrogate().canLevel(loose);
  }

  boolean isPossible() {
    return problem.surrogate().canLevel(loose);
  }

  /**
   * Returns a lower bound from the sample last evaluated, or {@code -Infinity}.
   *
   * @param slope the sample's slope plus the residual's normal
   * @param height the cut's value at its point plus that of the normal, less their rounding
   * @param kinkLimit a number that the kinks do not exceed at a minimiser
   */
  double bound(Sample sample, Residual residual, double[] slope, double height, double kinkLimit) {
    double[] x = sample.x;
    double[] excess = new double[loose.length];
    double level = height;
    for (int k = 0; k < loose.length; k++) {
      int i = loose[k];
      excess[k] = residual.slope[i];
      level +=
          geometry.isCoupled(i) ? residual.kinkSlope[i] * x[i] : geometry.l1(i) * Math.abs(x[i]);
    }
    Arrays.fill(drift, 0);
    double atBest = level + others.minimum(x, slope, kinkLimit);
    double allowed = problem.allowedGap() - (problem.best().value - atBest);
    if (!(allowed > 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    double cost = problem.surrogate().level(x, loose, excess, allowed, drift);
    return cost < Double.POSITIVE_INFINITY
        ? level + others.minimum(x, slope, kinkLimit) - cost
        : Double.NEGATIVE_INFINITY;
  }
}
