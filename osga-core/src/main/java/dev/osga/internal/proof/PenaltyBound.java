package dev.osga.internal.proof;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import java.util.Arrays;
import java.util.BitSet;

/** The minimum of a cut plus the penalty over the region's enclosing box. */
final class PenaltyBound {
  private final Geometry geometry;
  private final BitSet skipped = new BitSet();

  /** How far the true slopes may be from the given ones. */
  private final double[] drift;

  /** Leaves out the coordinates in which the caller makes the slope 0. Shares the drift. */
  PenaltyBound(Geometry geometry, int[] skipped, double[] drift) {
    this.geometry = geometry;
    this.drift = drift;
    Arrays.stream(skipped).forEach(this.skipped::set);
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
      double factor = geometry.penaltyFactor(i);
      if (factor > 0 && !skipped.get(i)) {
        double leftwards = -geometry.lower(i) * factor >= reach ? slope[i] + drift(i) : 0;
        double rightwards = geometry.upper(i) * factor >= reach ? drift(i) - slope[i] : 0;
        double steepness = leftwards > rightwards ? leftwards : rightwards;
        if (steepness > 0 && steepness >= needed * factor) {
          needed = Math.max(needed, steepnessPerFactor(steepness, factor));
        }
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
      double l1 = weight * geometry.penaltyFactor(i);
      // Most terms of a sparse solution are 0.
      boolean restsAtKink = x[i] == 0 && Math.abs(slope[i]) + drift(i) <= l1;
      if (!restsAtKink && !skipped.get(i)) {
        double term = term(i, x[i], slope[i] + drift(i), l1);
        if (drift(i) > 0) {
          // The term is concave in the slope, and so least at an end of its range.
          term = Math.min(term, term(i, x[i], slope[i] - drift(i), l1));
        }
        sum += term;
        size += Math.abs(term);
      }
    }
    return sum - Vectors.ROUNDING * size;
  }

  private double drift(int i) {
    return drift[i];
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
