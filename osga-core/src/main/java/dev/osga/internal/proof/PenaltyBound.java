package dev.osga.internal.proof;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;

/** The minimum of a cut plus the penalty over the region's enclosing box. */
final class PenaltyBound {
  private final Geometry geometry;
  private final int skipped;

  /** Leaves out the coordinate {@code skipped}, in which the caller makes the slope 0. */
  PenaltyBound(Geometry geometry, int skipped) {
    this.geometry = geometry;
    this.skipped = skipped;
  }

  /**
   * Returns a number at most {@code <slope, z - x> + l2(z - x) + kinks(z)} at every minimiser z.
   *
   * @param kinkLimit a number that the kinks do not exceed at a minimiser
   */
  double minimum(double[] x, double[] slope, double kinkLimit) {
    double weight = Math.max(geometry.l1Weight, geometry.groupWeight);
    double needed = weight > 0 ? neededWeight(slope, kinkLimit / weight) : 0;
    double bound = geometry.groupWeight > 0 ? Double.NEGATIVE_INFINITY : sum(x, slope, weight);
    if (needed <= weight && geometry.groupWeight == 0) {
      return bound;
    }
    // A slope steeper than the kinks makes the minimum -Infinity. Raising their weight to match
    // adds at most the same share of kinkLimit at a minimiser.
    double price = needed > weight ? (needed - weight) / weight * kinkLimit : 0;
    double raised = sum(x, slope, Math.max(needed, weight)) - price;
    return raised > bound ? raised : bound;
  }

  private double neededWeight(double[] slope, double reach) {
    double needed = 0;
    int from = 0;
    for (int size : geometry.groupSizes) {
      needed = Math.max(needed, Vectors.norm(slope, from, from + size));
      from += size;
    }
    for (int i = from; i < geometry.penalized; i++) {
      double room = slope[i] > 0 ? -geometry.lower(i) : geometry.upper(i);
      double factor = geometry.penaltyFactor(i);
      if (factor > 0 && room >= reach / factor && i != skipped) {
        needed = Math.max(needed, steepnessPerFactor(slope[i], factor));
      }
    }
    return needed;
  }

  /** Rounds up, so that multiplying by the factor again gives at least the slope. */
  private static double steepnessPerFactor(double slope, double factor) {
    double quotient = Math.abs(slope) / factor;
    return quotient * factor < Math.abs(slope) ? Math.nextUp(quotient) : quotient;
  }

  private double sum(double[] x, double[] slope, double weight) {
    int grouped = geometry.groupWeight > 0 ? geometry.penalized : 0;
    double sum = -Vectors.dot(slope, x, 0, grouped);
    double size = 0;
    for (int i = grouped; i < x.length && sum > Double.NEGATIVE_INFINITY; i++) {
      if (i != skipped) {
        double term = term(i, x[i], slope[i], weight * geometry.penaltyFactor(i));
        sum += term;
        size += Math.abs(term);
      }
    }
    return sum - Vectors.ROUNDING * size;
  }

  private double term(int i, double x, double slope, double l1) {
    double l2 = geometry.l2(i);
    double pull = Geometry.softThreshold(l2 * x - slope, l1);
    double z = geometry.clip(i, pull == 0 ? (l1 > 0 || l2 > 0 ? 0 : x) : pull / l2);
    if (Math.abs(z) >= Geometry.FAR) {
      return Double.NEGATIVE_INFINITY;
    }
    return (slope + 0.5 * l2 * (z - x)) * (z - x) + l1 * Math.abs(z);
  }
}
