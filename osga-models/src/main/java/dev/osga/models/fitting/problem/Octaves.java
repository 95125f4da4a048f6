package dev.osga.models.fitting.problem;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.Shard;

/** The pass that counts the rows of positive weight by the power of 2 below some magnitude. */
sealed interface Octaves extends Pass {
  int BINS = Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3;

  @Override
  default int length() {
    return BINS;
  }

  /**
   * Returns, to a factor of 2, the magnitude that this share of the positive ones stay under, or
   * {@code +Infinity} if there are none.
   */
  static double quantile(double[] counts, double share) {
    double left = 0;
    for (int bin = 1; bin < BINS; bin++) {
      left += share * counts[bin];
    }
    for (int bin = 1; bin < BINS; bin++) {
      if (counts[bin] > 0 && counts[bin] >= left) {
        return Math.scalb(1.0, bin + Double.MIN_EXPONENT - 1);
      }
      left -= counts[bin];
    }
    return Double.POSITIVE_INFINITY;
  }

  static int bin(double magnitude) {
    return Math.getExponent(magnitude) - Double.MIN_EXPONENT + 1;
  }

  record Residuals(RowFormat format, Point point) implements Octaves {
    @Override
    public void add(Shard shard, double[] counts) {
      shard.sweep(
          format,
          point,
          (block, row, tile) -> {
            for (int i = 0; i < tile.size; i++) {
              counts[bin(tile.prediction[i] - tile.target[i])] += tile.weight[i] > 0 ? 1 : 0;
            }
          });
    }
  }

  record Weights() implements Octaves {
    @Override
    public void add(Shard shard, double[] counts) {
      for (int row = 0; row < shard.rows(); row++) {
        counts[bin(shard.weight(row))] += shard.weight(row) > 0 ? 1 : 0;
      }
    }
  }
}
