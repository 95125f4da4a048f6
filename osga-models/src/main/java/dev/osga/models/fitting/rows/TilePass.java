package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Tile;
import java.io.Serializable;

/** The pass that adds each tile of rows, scored at a point, to the sums. */
public record TilePass(RowFormat format, Point point, int length, Step step) implements Pass {
  /** The work on one tile. It may travel to a cluster with all that it captures. */
  public interface Step extends Serializable {
    void add(Block block, Tile tile, double[] sums);
  }

  @Override
  public void add(Shard shard, double[] sums) {
    shard.sweep(format, point, (block, row, tile) -> step.add(block, tile, sums));
  }
}
