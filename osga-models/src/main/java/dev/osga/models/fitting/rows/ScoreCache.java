package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Center;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Tile;
import java.util.Arrays;

/** A shard's scores at the last point, which a recentring or a Hessian usually asks for again. */
final class ScoreCache {
  private final double[] scores;
  private long stamp;

  ScoreCache(int rows) {
    scores = new double[rows];
  }

  /** Sets the tile's predictions for a block. A sweep asks for the blocks in their order. */
  void predict(Block block, int row, Center center, Point point, Tile tile) {
    if (stamp == point.stamp()) {
      System.arraycopy(scores, row, tile.prediction, 0, tile.size);
      return;
    }
    if (point.isConstant()) {
      Arrays.fill(tile.prediction, 0, tile.size, point.offset());
    } else {
      block.predict(Kernels.best(), center, point.w(), point.offset(), tile);
    }
    System.arraycopy(tile.prediction, 0, scores, row, tile.size);
    stamp = row + tile.size == scores.length ? point.stamp() : 0;
  }
}
