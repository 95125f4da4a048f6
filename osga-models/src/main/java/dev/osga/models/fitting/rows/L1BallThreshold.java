package dev.osga.models.fitting.rows;

import java.io.Serializable;
import java.util.function.Function;

/**
 * The soft threshold that projects {@code center + residual / width} on the unit l1 ball, and so
 * gives the multipliers of the smoothed max loss. Magnitudes are measured from {@code largest /
 * width}, which keeps the multipliers accurate however small the width is.
 *
 * @param largest the largest absolute residual
 * @param level the threshold, less {@code largest / width}
 */
public record L1BallThreshold(double largest, double width, double level) implements Serializable {
  /**
   * Finds the threshold by Michelot's iteration, which needs only sums over the rows.
   *
   * @param pass returns what {@link #addExcess} of its argument sums to over all rows
   */
  public static L1BallThreshold find(
      double largest, double width, Function<L1BallThreshold, double[]> pass) {
    // The worst row's magnitude is at least -1, and no multiplier exceeds 1.
    L1BallThreshold cut = new L1BallThreshold(largest, width, Math.max(-2, -largest / width));
    double previousCount = Double.POSITIVE_INFINITY;
    while (true) {
      double[] excess = pass.apply(cut);
      if (!(excess[0] > 1)) {
        return cut;
      }
      cut = new L1BallThreshold(largest, width, cut.level + (excess[0] - 1) / excess[1]);
      if (excess[1] >= previousCount) {
        return cut;
      }
      previousCount = excess[1];
    }
  }

  /** Adds a row's absolute multiplier to {@code excess[0]}, and counts it in {@code excess[1]}. */
  public void addExcess(double center, double residual, double[] excess) {
    double size = Math.abs(multiplier(center, residual));
    if (size > 0) {
      excess[0] += size;
      excess[1]++;
    }
  }

  /** Returns a row's multiplier. */
  public double multiplier(double center, double residual) {
    return sign(center, residual) * Math.max(0, excess(center, residual));
  }

  double sign(double center, double residual) {
    return Math.copySign(1, residual + width * center);
  }

  /** Returns by how much a row's magnitude exceeds the threshold. */
  double excess(double center, double residual) {
    double sign = sign(center, residual);
    return sign * center + (sign * residual - largest) / width - level;
  }

  /** Returns whether the projection moves the point, so that the multipliers' sizes sum to 1. */
  boolean binds() {
    return level > -largest / width;
  }
}
