package dev.osga.models.fitting.problem;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shard;

/**
 * The pass that tallies the rows of positive weight by the power of 2 below their targets' sizes.
 * Each power has the fields named here, and a last entry counts the rows that look separated.
 */
record GroupPass(RowFormat format, Point point) implements Pass {
  static final int ROWS = 0;
  static final int RESIDUALS = 1;
  static final int LARGEST = 2;

  /** The reciprocal of the smallest size, since 0 must stand for no rows. */
  static final int INVERSE_SMALLEST = 3;

  static final int FIELDS = 4;
  static final int SURE_ROWS = FIELDS * Octaves.BINS;

  /** Beyond this score, log 100, a row is 99% sure to be on its side. */
  private static final double SURE = 4.6;

  @Override
  public int length() {
    return SURE_ROWS + 1;
  }

  @Override
  public void add(Shard shard, double[] sums) {
    RowLoss loss = format.loss();
    shard.sweep(
        format,
        point,
        (block, row, tile) -> {
          for (int i = 0; i < tile.size; i++) {
            if (tile.weight[i] > 0) {
              double size = Math.abs(shard.target(loss, row + i));
              int at = FIELDS * Octaves.bin(size);
              sums[at + ROWS]++;
              sums[at + RESIDUALS] += Math.abs(tile.prediction[i] - tile.target[i]);
              sums[at + LARGEST] = Math.max(sums[at + LARGEST], size);
              sums[at + INVERSE_SMALLEST] = Math.max(sums[at + INVERSE_SMALLEST], 1 / size);
              sums[SURE_ROWS] += tile.prediction[i] * loss.escape(tile.target[i]) > SURE ? 1 : 0;
            }
          }
        });
  }

  @Override
  public void merge(double[] sums, double[] other) {
    for (int k = 0; k < length(); k++) {
      sums[k] = k % FIELDS < LARGEST ? sums[k] + other[k] : Math.max(sums[k], other[k]);
    }
  }
}
