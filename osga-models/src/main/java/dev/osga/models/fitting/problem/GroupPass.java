package dev.osga.models.fitting.problem;

import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shard;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The pass that tallies the rows of positive weight twice: by the power of 2 below the size of the
 * target, and by that below the residual. A last bin counts the rows that look separated.
 */
record GroupPass(RowFormat format, Point point) implements BinPass {
  private static final int OCTAVES = Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3;
  private static final int BY_RESIDUAL = FIELDS * OCTAVES;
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
    return sums[SURE_ROWS + WEIGHT] > 0;
  }

  /** Returns, to a factor of 2, the median of the positive residuals, or {@code +Infinity}. */
  static double medianResidual(double[] sums) {
    IntToDoubleFunction rows = octave -> sums[BY_RESIDUAL + FIELDS * octave + WEIGHT];
    double left = IntStream.range(1, OCTAVES).mapToDouble(rows).sum() / 2;
    for (int octave = 1; left > 0; octave++) {
      left -= rows.applyAsDouble(octave);
      if (left <= 0) {
        return Math.scalb(1.0, octave + Double.MIN_EXPONENT - 1);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static int octave(double magnitude) {
    return Math.getExponent(magnitude) - Double.MIN_EXPONENT + 1;
  }

  @Override
  public int length() {
    return SURE_ROWS + FIELDS;
  }

  @Override
  public void add(Shard shard, double[] sums) {
    RowLoss loss = format.loss();
    boolean canEscape = loss.isExponential();
    shard.sweep(
        format,
        point,
        (block, row, tile) -> {
          for (int i = 0; i < tile.size; i++) {
            if (tile.weight[i] > 0) {
              double size = Math.abs(shard.target(loss, row + i));
              double residual = Math.abs(tile.prediction[i] - tile.target[i]);
              BinPass.include(sums, FIELDS * octave(size), 1, residual, size, size);
              int at = BY_RESIDUAL + FIELDS * octave(residual);
              BinPass.include(sums, at, 1, residual, size, size);
              if (canEscape && tile.prediction[i] * loss.escape(tile.target[i]) > SURE) {
                sums[SURE_ROWS + WEIGHT]++;
              }
            }
          }
        });
  }

  /** Targets of 0 have no size to go by, so a tally of those alone is left out. */
  private static List<Tally> tallies(double[] sums, int from) {
    return IntStream.iterate(from, at -> at < from + BY_RESIDUAL, at -> at + FIELDS)
        .filter(at -> sums[at + GREATEST] > 0)
        .mapToObj(
            at ->
                new Tally(
                    sums[at + WEIGHT],
                    sums[at + TOTAL] / sums[at + WEIGHT],
                    sums[at + LEAST],
                    sums[at + GREATEST]))
        .toList();
  }
}
