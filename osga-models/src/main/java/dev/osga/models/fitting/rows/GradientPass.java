package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Tile;
import org.jspecify.annotations.Nullable;

/**
 * The pass that gives values and gradient while each block is in the cache. The sums are the padded
 * gradient in the coefficients, followed by the scalars named here.
 *
 * @param previous if given, the multipliers first move to its maximisers at the point
 * @param smoothing null to move the multipliers and evaluate nothing
 */
public record GradientPass(
    RowFormat format,
    Point point,
    @Nullable Smoothing previous,
    @Nullable Smoothing smoothing,
    boolean withGradient)
    implements Pass {
  public static final int VALUE = 0;
  public static final int EXACT = 1;
  public static final int CUT = 2;

  /** The derivative in the offset. */
  public static final int SLOPE = 3;

  public static final int CURVED_ROWS = 4;

  /** Positive unless every row's loss falls to 0 as the scores are scaled up. */
  public static final int HELD_BACK = 5;

  private static final int SCALARS = 6;

  /** Returns where the scalars begin. */
  public static int scalars(RowFormat format) {
    return Kernels.padded(format.columns());
  }

  /**
   * Adds an affine function at a point to this pass's sums.
   *
   * @param affine its padded gradient, its slope in the offset, and its value at the anchor
   */
  public static void addAffine(double[] sums, double[] affine, Point anchor, Point point) {
    int scalars = affine.length - 2;
    double change = affine[scalars] * (point.offset() - anchor.offset());
    for (int j = 0; j < scalars; j++) {
      double step = point.w()[j] - anchor.w()[j];
      change += step == 0 ? 0 : affine[j] * step;
      sums[j] += affine[j];
    }
    for (int k = VALUE; k <= CUT; k++) {
      sums[scalars + k] += affine[scalars + 1] + change;
    }
    sums[scalars + SLOPE] += affine[scalars];
  }

  @Override
  public int length() {
    return scalars(format) + SCALARS;
  }

  @Override
  public boolean movesMultipliers() {
    return previous != null;
  }

  @Override
  public void add(Shard shard, double[] sums) {
    int scalars = scalars(format);
    double[] totals = new double[SLOPE + 1];
    double[] errors = new double[SLOPE + 1];
    shard.sweep(
        format,
        point,
        (block, row, tile) -> {
          if (previous != null) {
            previous.evaluate(tile);
            shard.storeMultipliers(row, tile);
          }
          if (smoothing == null) {
            return;
          }
          smoothing.evaluate(tile);
          addTerm(totals, errors, VALUE, tile.value);
          addTerm(totals, errors, EXACT, tile.exact);
          addTerm(totals, errors, CUT, tile.cut);
          addTerm(totals, errors, SLOPE, tile.sumOfDerivatives());
          sums[scalars + CURVED_ROWS] += tile.curvedRows;
          if (sums[scalars + HELD_BACK] == 0 && !recedes(shard, row, tile)) {
            sums[scalars + HELD_BACK] = 1;
          }
          if (withGradient) {
            block.accumulate(Kernels.best(), format.center(), tile, sums);
          }
        });
    for (int k = 0; k <= SLOPE; k++) {
      sums[scalars + k] += totals[k];
    }
  }

  /** Returns whether each row's loss tends to 0, and never gets there, as x is scaled up. */
  private boolean recedes(Shard shard, int row, Tile tile) {
    for (int i = 0; i < tile.size; i++) {
      double score = tile.prediction[i] - shard.offset(row + i);
      if (tile.weight[i] > 0 && !(score * format.loss().escape(tile.target[i]) > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Kahan's summation, so that the error does not grow with the number of rows. */
  private static void addTerm(double[] totals, double[] errors, int k, double term) {
    double corrected = term - errors[k];
    double total = totals[k] + corrected;
    errors[k] = (total - totals[k]) - corrected;
    totals[k] = total;
  }
}
