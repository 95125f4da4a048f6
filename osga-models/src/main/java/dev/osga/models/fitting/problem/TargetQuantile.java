package dev.osga.models.fitting.problem;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.fitting.rows.Shards;

/** One round of finding a weighted quantile of the targets by ever finer histograms. */
record TargetQuantile(RowLoss loss, double lowest, double highest) implements Pass {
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
      for (; at < 3 * (BINS - 1) && (bins[at] == 0 || bins[at] < wanted); at += 3) {
        wanted -= bins[at];
      }
      range = new TargetQuantile(loss, bins[at + 1], bins[at + 2]);
      if (bins[at] < FINE * summary.weight()) {
        break;
      }
    }
    return range.lowest;
  }

  @Override
  public int length() {
    return 3 * BINS;
  }

  @Override
  public void add(Shard shard, double[] bins) {
    for (int row = 0; row < shard.rows(); row++) {
      double y = shard.target(loss, row);
      if (y >= lowest && y <= highest) {
        int bin = Math.min(BINS - 1, (int) ((y - lowest) / (highest - lowest) * BINS));
        include(bins, 3 * bin, shard.weight(row), y, y);
      }
    }
  }

  @Override
  public void merge(double[] bins, double[] other) {
    for (int at = 0; at < length(); at += 3) {
      include(bins, at, other[at], other[at + 1], other[at + 2]);
    }
  }

  /** A bin holds its weight, its least target and its greatest. */
  private static void include(double[] bins, int at, double weight, double low, double high) {
    if (weight > 0) {
      bins[at + 1] = bins[at] == 0 ? low : Math.min(bins[at + 1], low);
      bins[at + 2] = bins[at] == 0 ? high : Math.max(bins[at + 2], high);
      bins[at] += weight;
    }
  }
}
