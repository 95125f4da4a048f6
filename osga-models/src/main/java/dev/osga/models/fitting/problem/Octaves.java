package dev.osga.models.fitting.problem;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.Shard;
import java.util.Arrays;

/** The pass that counts the rows of positive weight by the power of 2 below their residuals. */
record Octaves(RowFormat format, Point point) implements Pass {
  static final int BINS = Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3;

  /** Returns, to a factor of 2, the median of the positive residuals, or {@code +Infinity}. */
  static double median(double[] counts) {
    double left = Arrays.stream(counts, 1, BINS).sum() / 2;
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

  @Override
  public int length() {
    return BINS;
  }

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
