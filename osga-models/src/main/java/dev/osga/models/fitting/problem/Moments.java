package dev.osga.models.fitting.problem;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Center;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Tile;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The weighted means and variances of the columns and the target. Sums are taken about one of the
 * rows, so a large mean costs no accuracy and a constant has variance exactly 0.
 */
public final class Moments {
  private static final int DENSE_WEIGHT = 0;
  private static final int TARGET = 1;
  private static final int TARGET_SQUARE = 2;
  private static final int FLOOR = 3;
  private static final int SCALARS = 4;

  final double[] means;
  final double[] variances;

  /** Whether every row is known to store the column. */
  final boolean[] isFull;

  /**
   * The covariance of each column with the target, where that gives the gradient at a constant
   * prediction and so spares dense rows a pass.
   */
  public final double @Nullable [] covariances;

  /** The mean target, with +1 and -1 for a classifier's labels. */
  public final double targetMean;

  public final double targetDeviation;

  /** The mean of the rows' least possible losses. */
  public final double floor;

  Moments(Shards shards, int columns, RowLoss loss, RowSummary summary) {
    double[] pivot = summary.pivot();
    double origin = loss.isOfResidual() ? summary.pivotTarget() : 0;
    double shift = loss.isClassifier() ? summary.highest() : origin;
    RowFormat format = new RowFormat(loss, columns, new Center(pivot), shift, 1 / summary.weight());
    means = new double[columns];
    variances = new double[columns];
    isFull = new boolean[columns];
    boolean crossed =
        summary.denseRows() == summary.rows()
            && loss.slopeInTarget() != 0
            && (loss.isOfResidual() || !summary.hasOffsets());
    Sum pass = new Sum(format, crossed);
    double[] sums = shards.reduce(pass);
    int scalars = pass.length() - SCALARS;
    takeAboutPivot(sums, pivot, summary, sums[scalars + DENSE_WEIGHT]);
    covariances = crossed ? covariances(sums, sums[scalars + TARGET]) : null;
    targetMean = origin + sums[scalars + TARGET];
    targetDeviation = Math.sqrt(variance(sums[scalars + TARGET_SQUARE], sums[scalars + TARGET]));
    checkArgument(
        Double.isFinite(targetDeviation) && (targetDeviation > 0 || sums[scalars + TARGET] == 0),
        "the squares of the targets are beyond the range of a double; rescale them");
    floor = sums[scalars + FLOOR];
  }

  /** Takes over the moments of these columns, without the covariances that only all rows fit. */
  Moments(Moments all, int[] columns) {
    means = Arrays.stream(columns).mapToDouble(j -> all.means[j]).toArray();
    variances = Arrays.stream(columns).mapToDouble(j -> all.variances[j]).toArray();
    isFull = new boolean[columns.length];
    for (int k = 0; k < columns.length; k++) {
      isFull[k] = all.isFull[columns[k]];
    }
    covariances = null;
    targetMean = all.targetMean;
    targetDeviation = all.targetDeviation;
    floor = all.floor;
  }

  private void takeAboutPivot(
      double[] sums, double[] pivot, RowSummary summary, double denseWeight) {
    int stride = Kernels.padded(means.length);
    for (int j = 0; j < means.length; j++) {
      isFull[j] = sums[3 * stride + j] + summary.denseRows() == summary.rows();
      double stored = sums[2 * stride + j] + denseWeight;
      double absent = isFull[j] ? 0 : Math.max(0, 1 - stored);
      double shift = sums[j] - absent * pivot[j];
      double square = sums[stride + j] + absent * pivot[j] * pivot[j];
      means[j] = pivot[j] + shift;
      variances[j] = variance(square, shift);
      if (!Double.isFinite(square + means[j] * means[j]) || (square == 0 && shift != 0)) {
        throw new IllegalArgumentException(
            "the squares of column %s (from 0) are beyond the range of a double; rescale it"
                .formatted(j));
      }
    }
  }

  private double[] covariances(double[] sums, double targetShift) {
    int products = 4 * Kernels.padded(means.length);
    return IntStream.range(0, means.length)
        .mapToDouble(j -> sums[products + j] - targetShift * sums[j])
        .toArray();
  }

  /** Rounding must not make a column that varies look constant. */
  private static double variance(double square, double shift) {
    return Math.max(square - shift * shift, Math.ulp(1.0) * square);
  }

  /**
   * The columns' sums, followed by the scalars.
   *
   * @param crossed whether the products with the target follow the columns' sums
   */
  private record Sum(RowFormat format, boolean crossed) implements Pass {
    @Override
    public int length() {
      return (crossed ? 5 : 4) * Kernels.padded(format.columns()) + SCALARS;
    }

    @Override
    public void add(Shard shard, double[] sums) {
      Tile tile = Tile.own();
      double[] products = new double[crossed ? Kernels.padded(format.columns()) : 0];
      int row = 0;
      for (Block block : shard.blocks) {
        tile.resize(block.rows());
        shard.loadTargets(format, row, tile);
        shard.loadWeights(format.weightScale(), row, tile);
        addTargets(block.sparseEntries(0) < 0, tile, sums);
        if (crossed) {
          block.addCrossMoments(Kernels.best(), format.center(), tile, sums, products);
        } else {
          block.addMoments(Kernels.best(), format.center(), tile, sums);
        }
        row += tile.size;
      }
      for (int j = 0; j < products.length; j++) {
        sums[4 * products.length + j] += products[j];
      }
    }

    private void addTargets(boolean dense, Tile tile, double[] sums) {
      double weight = 0;
      double target = 0;
      double square = 0;
      double floor = 0;
      for (int i = 0; i < tile.size; i++) {
        double y = tile.target[i];
        weight += tile.weight[i];
        target += tile.weight[i] * y;
        square += tile.weight[i] * y * y;
        floor += tile.weight[i] * format.loss().floor(y);
      }
      int scalars = length() - SCALARS;
      sums[scalars + DENSE_WEIGHT] += dense ? weight : 0;
      sums[scalars + TARGET] += target;
      sums[scalars + TARGET_SQUARE] += square;
      sums[scalars + FLOOR] += floor;
    }
  }
}
