package dev.osga.internal.domain;

import dev.osga.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the t at which {@code z_i = clamp(x_i - t scales_i, 0, caps_i)} has a given sum, by
 * Newton's method in a bracket. Where a huge scale makes the sum jump between neighbouring values
 * of t, the answer is interpolated between their points.
 */
public final class WeightedSimplex {

  /** Newton's method seldom needs ten passes, but may cycle; after these, bisection finishes. */
  private static final int NEWTON_PASSES = 30;

  /** The relative error of a plain sum, below which neither the sum nor t can be improved. */
  private static final double CLOSE = 32 * Vectors.EPSILON;

  private WeightedSimplex() {}

  public static void project(double[] x, double[] scales, double @Nullable [] caps, double sum) {
    double total = 0;
    double weight = 0;
    for (int i = 0; i < x.length; i++) {
      total += x[i];
      weight += scales[i];
    }
    double t = (total - sum) / weight;
    t = Double.isFinite(t) ? t : 0;
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double surplus = 0;
    double shortfall = 0;
    for (int pass = 0; t > low && t < high && !(high - low <= CLOSE * Math.abs(t)); pass++) {
      double excess = -sum;
      weight = 0;
      for (int i = 0; i < x.length; i++) {
        double entry = x[i] - t * scales[i];
        if (entry > 0) {
          boolean capped = caps != null && entry >= caps[i];
          excess += clamp(entry, caps, i);
          weight += capped ? 0 : scales[i];
        }
      }
      if (Math.abs(excess) <= CLOSE * sum) {
        low = t;
        high = t;
      } else if (excess > 0) {
        low = t;
        surplus = excess;
      } else {
        high = t;
        shortfall = -excess;
      }
      // A step below the rounding of t is lengthened, so that it can close the bracket.
      t += Math.copySign(Math.max(Math.abs(excess) / weight, CLOSE / 4 * Math.abs(t)), excess);
      t = t > low && t < high && pass < NEWTON_PASSES ? t : middle(low, high);
    }
    double share = low < high ? shortfall / (shortfall + surplus) : 0;
    for (int i = 0; i < x.length; i++) {
      double least = clamp(x[i] - high * scales[i], caps, i);
      double most = clamp(x[i] - low * scales[i], caps, i);
      x[i] = share > 0 ? clamp(least + share * (most - least), caps, i) : least;
    }
  }

  private static double clamp(double entry, double @Nullable [] caps, int i) {
    return entry <= 0 ? 0 : caps != null && entry > caps[i] ? caps[i] : entry;
  }

  /** Halves the number of doubles in the bracket, so that 64 passes close any. */
  private static double middle(double low, double high) {
    long rank = (rank(low) >> 1) + (rank(high) >> 1) + (rank(low) & rank(high) & 1);
    return Math.copySign(Double.longBitsToDouble(Math.abs(rank)), (double) rank);
  }

  private static long rank(double t) {
    long bits = Double.doubleToLongBits(Math.abs(t));
    return t < 0 ? -bits : bits;
  }
}
