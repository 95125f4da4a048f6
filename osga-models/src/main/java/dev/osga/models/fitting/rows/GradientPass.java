package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Block;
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

  /** Adds an affine function's value and its slope in the offset to the scalars that begin here. */
  public static void addAffine(double[] sums, int scalars, double value, double slope) {
    sums[scalars + VALUE] += value;
    sums[scalars + EXACT] += value;
    sums[scalars + CUT] += value;
    sums[scalars + SLOPE] += slope;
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
    Sweep sweep = new Sweep(this, shard, sums);
    shard.sweep(format, point, sweep);
    for (int k = 0; k <= SLOPE; k++) {
      sums[scalars(format) + k] += sweep.totals[k];
    }
  }

  private static final class Sweep implements Shard.Step {
    private final GradientPass pass;
    private final Shard shard;
    private final double[] sums;
    private final double[] totals = new double[SLOPE + 1];
    private final double[] errors = new double[SLOPE + 1];

    Sweep(GradientPass pass, Shard shard, double[] sums) {
      this.pass = pass;
      this.shard = shard;
      this.sums = sums;
    }

    @Override
    public void run(Block block, int row, Tile tile) {
      if (pass.previous != null) {
        pass.previous.evaluate(tile);
        shard.storeMultipliers(row, tile);
      }
      if (pass.smoothing == null) {
        return;
      }
      pass.smoothing.evaluate(tile);
      add(VALUE, tile.value);
      add(EXACT, tile.exact);
      add(CUT, tile.cut);
      int scalars = scalars(pass.format);
      sums[scalars + CURVED_ROWS] += tile.curvedRows;
      if (sums[scalars + HELD_BACK] == 0 && !recedes(row, tile)) {
        sums[scalars + HELD_BACK] = 1;
      }
      add(SLOPE, tile.sumOfDerivatives());
      if (pass.withGradient) {
        block.accumulate(Kernels.best(), pass.format.center(), tile, sums);
      }
    }

    /** Returns whether each row's loss tends to 0, and never gets there, as x is scaled up. */
    private boolean recedes(int row, Tile tile) {
      RowLoss loss = pass.format.loss();
      for (int i = 0; i < tile.size; i++) {
        double score = tile.prediction[i] - shard.offset(row + i);
        if (tile.weight[i] > 0 && !(score * loss.escape(tile.target[i]) > 0)) {
          return false;
        }
      }
      return true;
    }

    /** Kahan's summation, so that the error does not grow with the number of rows. */
    private void add(int k, double term) {
      double corrected = term - errors[k];
      double total = totals[k] + corrected;
      errors[k] = (total - totals[k]) - corrected;
      totals[k] = total;
    }
  }
}
