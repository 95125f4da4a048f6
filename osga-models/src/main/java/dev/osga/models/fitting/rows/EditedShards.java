package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Block;
import java.io.Serializable;

/** Rows that are edited as each pass reads them. That is slow, but works wherever they are held. */
public record EditedShards(Shards rows, Edit edit) implements Shards {
  /** A change to the rows that depends on each row alone. */
  public interface Edit extends Serializable {
    /** Returns whether a row is to get weight 0. */
    default boolean drops(Block block, int row) {
      return false;
    }

    /** Returns the features in place of a block's. */
    default Block features(Block block) {
      return block;
    }
  }

  @Override
  public double[] reduce(Pass pass) {
    return rows.reduce(new Edited(edit, pass));
  }

  @Override
  public Shards fresh() {
    return new EditedShards(rows.fresh(), edit);
  }

  @Override
  public double overhead(double length) {
    return rows.overhead(length);
  }

  @Override
  public void close() {
    rows.close();
  }

  private record Edited(Edit edit, Pass pass) implements Pass {
    @Override
    public int length() {
      return pass.length();
    }

    @Override
    public void add(Shard shard, double[] sums) {
      double[] weights = new double[shard.rows()];
      int row = 0;
      for (Block block : shard.blocks) {
        for (int i = 0; i < block.rows(); i++, row++) {
          weights[row] = edit.drops(block, i) ? 0 : shard.weight(row);
        }
      }
      shard.addAs(pass, shard.blocks.stream().map(edit::features).toList(), weights, sums);
    }

    @Override
    public void merge(double[] sums, double[] other) {
      pass.merge(sums, other);
    }

    @Override
    public boolean movesMultipliers() {
      return pass.movesMultipliers();
    }
  }
}
