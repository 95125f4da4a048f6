package dev.osga.models.fitting.problem;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.fitting.rows.Shards;

/** The pass that sums {@code weight * exp(offset)} without overflow: a sum, and its log unit. */
record MeanExposure() implements Pass {
  private static final int SUM = 0;
  private static final int LOG_UNIT = 1;

  /** Returns the log of the weighted mean of {@code exp(offset)}. */
  static double log(Shards shards, RowSummary summary) {
    double[] sums = shards.reduce(new MeanExposure());
    return Math.log(sums[SUM] / summary.weight()) + sums[LOG_UNIT];
  }

  @Override
  public int length() {
    return 2;
  }

  @Override
  public void add(Shard shard, double[] sums) {
    for (int row = 0; row < shard.rows(); row++) {
      include(sums, shard.weight(row), shard.offset(row));
    }
  }

  @Override
  public void merge(double[] sums, double[] other) {
    include(sums, other[SUM], other[LOG_UNIT]);
  }

  private static void include(double[] sums, double weight, double exponent) {
    if (weight > 0 && (sums[SUM] == 0 || exponent > sums[LOG_UNIT])) {
      sums[SUM] = weight + sums[SUM] * Math.exp(Math.min(0, sums[LOG_UNIT] - exponent));
      sums[LOG_UNIT] = exponent;
    } else if (weight > 0) {
      sums[SUM] += weight * Math.exp(exponent - sums[LOG_UNIT]);
    }
  }
}
