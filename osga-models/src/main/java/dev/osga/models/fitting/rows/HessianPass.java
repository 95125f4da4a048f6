package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Panel;
import dev.osga.models.kernel.Tile;
import java.io.Serializable;

/**
 * The pass that gives the Hessian in the coefficients and the offset. The sums are a {@link
 * Panel}'s square, the signed sum of coupled rows, and the number of rows with any curvature.
 *
 * @param coupled whether the sizes of the rows' multipliers have a fixed sum
 */
public record HessianPass(RowFormat format, Point point, Rows rows, boolean coupled)
    implements Pass {
  /** The second derivatives of the rows' losses. They may travel to a cluster. */
  public interface Rows extends Serializable {
    /** Sets the tile's derivatives to them, and the multipliers of coupled rows to their signs. */
    void curvatures(Tile tile);
  }

  /** Returns the pass for the format's own loss, which is smooth. */
  public static HessianPass ofSmooth(RowFormat format, Point point) {
    return new HessianPass(
        format, point, tile -> format.loss().curvatures(tile, RowLoss.NO_WIDTH), false);
  }

  @Override
  public int length() {
    int order = Panel.order(format.columns());
    return order * (order + 1) + 1;
  }

  @Override
  public void add(Shard shard, double[] sums) {
    int columns = format.columns();
    int order = Panel.order(columns);
    Panel panel = new Panel(Kernels.best(), columns, sums);
    double[] signedSum = new double[order];
    shard.sweep(
        format,
        point,
        (block, row, tile) -> {
          rows.curvatures(tile);
          sums[length() - 1] += block.addOuterProducts(format.center(), tile, panel);
          if (coupled) {
            for (int i = 0; i < tile.size; i++) {
              tile.derivative[i] *= tile.multiplier[i];
            }
            block.accumulate(Kernels.best(), format.center(), tile, signedSum);
            sums[order * order + columns] += tile.sumOfDerivatives();
          }
        });
    panel.flush();
    for (int j = 0; j < columns; j++) {
      sums[order * order + j] += signedSum[j];
    }
  }

  /** Returns the upper triangle as the rows of a square whose side is {@link Panel#order}. */
  public double[] sum(Shards shards) {
    double[] sums = shards.reduce(this);
    int columns = format.columns();
    int order = Panel.order(columns);
    double total = sums[columns * order + columns];
    if (coupled && total > 0) {
      // On the l1 sphere the multipliers cannot all grow together.
      int signed = order * order;
      for (int i = 0; i <= columns; i++) {
        double factor = sums[signed + i] / total;
        for (int j = i; j <= columns; j++) {
          sums[i * order + j] -= factor * sums[signed + j];
        }
      }
    }
    return sums;
  }

  /** Returns how many rows went into the sums. */
  public double curvedRows(double[] sums) {
    return sums[length() - 1];
  }
}
