package dev.osga.models.fitting.proof;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Center;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Tile;
import java.util.Arrays;

/**
 * The pass that evaluates combinations of some columns and the intercept. The sums of each are its
 * weighted products with those, then its squares. These are unweighted, so that light rows count.
 *
 * @param columns rising
 * @param combinations padded, with the intercept's factor after the columns'
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays stay as they are during the pass.
record CombinationPass(RowFormat format, int[] columns, double[][] combinations) implements Pass {
  /** Returns where the sums of a combination begin. */
  int start(int combination) {
    return combination * (columns.length + 2);
  }

  @Override
  public int length() {
    return start(combinations.length);
  }

  @Override
  public void add(Shard shard, double[] sums) {
    int width = columns.length;
    Center center = format.center().select(columns);
    double[] factors = new double[Kernels.padded(width)];
    double[] products = new double[factors.length];
    Tile tile = Tile.own();
    int row = 0;
    for (Block whole : shard.blocks) {
      Block block = width < format.columns() ? whole.select(columns) : whole;
      tile.resize(block.rows());
      for (int k = 0; k < combinations.length; k++) {
        System.arraycopy(combinations[k], 0, factors, 0, width);
        block.predict(Kernels.best(), center, factors, combinations[k][width], tile);
        shard.loadWeights(format.weightScale(), row, tile);
        for (int i = 0; i < tile.size; i++) {
          tile.derivative[i] = tile.weight[i] * tile.prediction[i];
          sums[start(k) + width + 1] += tile.prediction[i] * tile.prediction[i];
        }
        Arrays.fill(products, 0);
        block.accumulate(Kernels.best(), center, tile, products);
        for (int j = 0; j < width; j++) {
          sums[start(k) + j] += products[j];
        }
        sums[start(k) + width] += tile.sumOfDerivatives();
      }
      row += tile.size;
    }
  }
}
