package dev.osga.models.fitting.problem;

import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.fitting.rows.Shards;

/** One round of finding a weighted quantile of the targets by ever finer histograms. */
record TargetQuantile(RowLoss loss, double lowest, double highest) implements BinPass {
  private static final int BINS = 256;
  private static final int MAX_ROUNDS = 8;

  /** A bin with less than this share of the weight is narrow enough for a start. */
  private static final double FINE = 1e-3;

  /** Returns a target within 0.1% of the weight of the quantile, given no extreme outliers. */
  static double find(Shards shards, RowLoss loss, RowSummary summary, double tau) {
    TargetQuantile range = new TargetQuantile(loss, summary.lowest(), summary.highest());
    double wanted = tau * summary.weight();
    for (int round = 0; round < MAX_ROUNDS && range.lowest < range.highest; round++) {
      double[] bins = shards.reduce(range);
      int at = 0;
      while (at < FIELDS * (BINS - 1) && (bins[at + WEIGHT] == 0 || bins[at + WEIGHT] < wanted)) {
        wanted -= bins[at + WEIGHT];
        at += FIELDS;
      }
      range = new TargetQuantile(loss, bins[at + LEAST], bins[at + GREATEST]);
      if (bins[at + WEIGHT] < FINE * summary.weight()) {
        break;
      }
    }
    return range.lowest;
  }

  @Override
  public int length() {
    return FIELDS * BINS;
  }

  @Override
  public void add(Shard shard, double[] bins) {
    for (int row = 0; row < shard.rows(); row++) {
      double y = shard.target(loss, row);
      if (y >= lowest && y <= highest) {
        int bin = Math.min(BINS - 1, (int) ((y - lowest) / (highest - lowest) * BINS));
        BinPass.include(bins, FIELDS * bin, shard.weight(row), 0, y, y);
      }
    }
  }
}
