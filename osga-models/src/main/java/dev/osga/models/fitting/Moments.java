package dev.osga.models.fitting;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Center;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Tile;

/**
 * The weighted means and variances of the columns and the target, from one pass. Sums are taken
 * about one of the rows, so a large mean costs no accuracy and a constant has variance exactly 0.
 */
final class Moments {
  private static final int DENSE_WEIGHT = 0;
  private static final int TARGET = 1;
  private static final int TARGET_SQUARE = 2;
  private static final int FLOOR = 3;
  private static final int SCALARS = 4;

  final double[] means;
  final double[] variances;

  /** Whether every row stores the column. */
  final boolean[] isFull;

  /** The mean target, with +1 and -1 for a classifier's labels. */
  final double targetMean;

  final double targetDeviation;

  /** The mean of the rows' least possible losses. */
  final double floor;

  Moments(Shards shards, int columns, RowLoss loss, Census census) {
    double[] pivot = census.pivot();
    double origin = loss.isOfResidual() ? census.pivotTarget() : 0;
    Frame frame = new Frame(loss, columns, new Center(pivot), origin, 1 / census.weight());
    double[] sums = shards.reduce(new Sum(frame, census.highest()));
    int stride = Kernels.padded(columns);
    int scalars = 4 * stride;
    means = new double[columns];
    variances = new double[columns];
    isFull = new boolean[columns];
    for (int j = 0; j < columns; j++) {
      isFull[j] = sums[3 * stride + j] + census.denseRows() == census.rows();
      double stored = sums[2 * stride + j] + sums[scalars + DENSE_WEIGHT];
      double absent = isFull[j] ? 0 : Math.max(0, 1 - stored);
      double shift = sums[j] - absent * pivot[j];
      double square = sums[stride + j] + absent * pivot[j] * pivot[j];
      means[j] = pivot[j] + shift;
      variances[j] = variance(square, shift);
      checkArgument(
          Double.isFinite(square + means[j] * means[j]) && (square > 0 || shift == 0),
          "the squares of column %s (from 0) are beyond the range of a double; rescale it",
          j);
    }
    targetMean = origin + sums[scalars + TARGET];
    targetDeviation = Math.sqrt(variance(sums[scalars + TARGET_SQUARE], sums[scalars + TARGET]));
    checkArgument(
        Double.isFinite(targetDeviation) && (targetDeviation > 0 || sums[scalars + TARGET] == 0),
        "the squares of the targets are beyond the range of a double; rescale them");
    floor = sums[scalars + FLOOR];
  }

  /** Rounding must not make a column that varies look constant. */
  private static double variance(double square, double shift) {
    return Math.max(square - shift * shift, Math.ulp(1.0) * square);
  }

  private record Sum(Frame frame, double highest) implements Pass {
    @Override
    public int length() {
      return 4 * Kernels.padded(frame.columns()) + SCALARS;
    }

    @Override
    public void add(Shard shard, double[] sums) {
      Tile tile = Tile.own();
      int scalars = length() - SCALARS;
      int row = 0;
      for (Block block : shard.blocks) {
        tile.resize(block.rows());
        shard.loadWeights(frame.weightScale(), row, tile);
        block.addMoments(Kernels.best(), frame.center(), tile, sums);
        boolean dense = block.sparseEntries(0) < 0;
        for (int i = 0; i < tile.size; i++, row++) {
          double weight = tile.weight[i];
          if (weight > 0) {
            double y = shard.target(row);
            y = frame.loss().isClassifier() ? (y == highest ? 1 : -1) : y - frame.targetShift();
            sums[scalars + DENSE_WEIGHT] += dense ? weight : 0;
            sums[scalars + TARGET] += weight * y;
            sums[scalars + TARGET_SQUARE] += weight * y * y;
            sums[scalars + FLOOR] += weight * frame.loss().floor(y);
          }
        }
      }
    }
  }
}
