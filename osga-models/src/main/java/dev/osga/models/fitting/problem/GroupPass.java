package dev.osga.models.fitting.problem;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shard;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pass that tallies the rows of positive weight twice: by the power of 2 below the size of the
 * target, and by that below the residual. A last entry counts the rows that look separated.
 */
record GroupPass(RowFormat format, Point point) implements Pass {
  private static final int ROWS = 0;
  private static final int RESIDUALS = 1;
  private static final int LARGEST = 2;

  /** The reciprocal of the smallest size, since 0 must stand for no rows. */
  private static final int INVERSE_SMALLEST = 3;

  private static final int FIELDS = 4;
  private static final int BY_RESIDUAL = FIELDS * Octaves.BINS;
  private static final int SURE_ROWS = 2 * BY_RESIDUAL;

  /** Beyond this score, log 100, a row is 99% sure to be on its side. */
  private static final double SURE = 4.6;

  /** Some rows: their number, their mean residual, and the range of their targets' sizes. */
  record Tally(double rows, double residual, double smallest, double largest) {}

  static List<Tally> byTarget(double[] sums) {
    return tallies(sums, 0);
  }

  static List<Tally> byResidual(double[] sums) {
    return tallies(sums, BY_RESIDUAL);
  }

  static boolean looksSeparated(double[] sums) {
    return sums[SURE_ROWS] > 0;
  }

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
              double residual = Math.abs(tile.prediction[i] - tile.target[i]);
              add(size, residual, sums, FIELDS * Octaves.bin(size));
              add(size, residual, sums, BY_RESIDUAL + FIELDS * Octaves.bin(residual));
              sums[SURE_ROWS] += tile.prediction[i] * loss.escape(tile.target[i]) > SURE ? 1 : 0;
            }
          }
        });
  }

  private static void add(double size, double residual, double[] sums, int at) {
    sums[at + ROWS]++;
    sums[at + RESIDUALS] += residual;
    sums[at + LARGEST] = Math.max(sums[at + LARGEST], size);
    sums[at + INVERSE_SMALLEST] = Math.max(sums[at + INVERSE_SMALLEST], 1 / size);
  }

  @Override
  public void merge(double[] sums, double[] other) {
    for (int k = 0; k < length(); k++) {
      sums[k] = k % FIELDS < LARGEST ? sums[k] + other[k] : Math.max(sums[k], other[k]);
    }
  }

  /** Targets of 0 have no size to go by, so a tally of those alone is left out. */
  private static List<Tally> tallies(double[] sums, int from) {
    return IntStream.iterate(from, at -> at < from + BY_RESIDUAL, at -> at + FIELDS)
        .filter(at -> sums[at + LARGEST] > 0)
        .mapToObj(
            at ->
                new Tally(
                    sums[at + ROWS],
                    sums[at + RESIDUALS] / sums[at + ROWS],
                    1 / sums[at + INVERSE_SMALLEST],
                    sums[at + LARGEST]))
        .toList();
  }
}
