package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Tile;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some rows with their targets, weights, offsets and multipliers. One thread at a time uses a
 * shard.
 */
public final class Shard implements Serializable {
  private static final long serialVersionUID = 1;

  public final List<Block> blocks;
  private final double[] targets;
  private final double @Nullable [] weights;
  private final double @Nullable [] offsets;
  public final int first;
  private final int rows;
  private double @Nullable [] multipliers;

  private transient @Nullable ScoreCache scores;
  private transient @Nullable ScoreCache anchorScores;

  /**
   * Creates a shard that shares the arrays.
   *
   * @param weights finite and not negative, or null if all are 1
   * @param offsets finite where the weight is positive, or null if all are 0
   * @param first where the first row stands in the arrays
   */
  public Shard(
      List<Block> blocks,
      double[] targets,
      double @Nullable [] weights,
      double @Nullable [] offsets,
      int first) {
    this.blocks = List.copyOf(blocks);
    this.targets = targets;
    this.weights = weights;
    this.offsets = offsets;
    this.first = first;
    this.rows = blocks.stream().mapToInt(Block::rows).sum();
  }

  /** Returns a shard that shares these rows, with all multipliers 0. */
  public Shard fresh() {
    return new Shard(blocks, targets, weights, offsets, first);
  }

  /** Returns a shard that shares these rows and these multipliers. Null ones are all 0. */
  public Shard withMultipliers(double @Nullable [] multipliers) {
    Shard shard = fresh();
    shard.multipliers = multipliers;
    return shard;
  }

  /** Runs a pass on these targets, offsets and multipliers, with other features and weights. */
  void addAs(Pass pass, List<Block> otherBlocks, double[] otherWeights, double[] sums) {
    double[] ownOffsets = offsets == null ? null : Arrays.copyOfRange(offsets, first, first + rows);
    Shard view =
        new Shard(
            otherBlocks,
            Arrays.copyOfRange(targets, first, first + rows),
            otherWeights,
            ownOffsets,
            0);
    view.multipliers = multipliers;
    pass.add(view, sums);
    multipliers = view.multipliers;
  }

  /** Returns other blocks under the targets and weights from this position on. */
  Shard withBlocks(List<Block> others, int from) {
    return new Shard(others, targets, weights, offsets, from);
  }

  /** Returns the multipliers themselves, or null if they have never moved. */
  public double @Nullable [] multipliers() {
    return multipliers;
  }

  public int rows() {
    return rows;
  }

  public double target(int row) {
    return targets[first + row];
  }

  /** Returns the target that the loss compares with, which for a residual is less the offset. */
  public double target(RowLoss loss, int row) {
    return offsets != null && loss.isOfResidual() ? target(row) - offset(row) : target(row);
  }

  public double offset(int row) {
    return offsets == null ? 0 : offsets[first + row];
  }

  public double weight(int row) {
    return weights == null ? 1 : weights[first + row];
  }

  public double multiplier(int row) {
    return multipliers == null ? 0 : multipliers[row];
  }

  void setMultiplier(int row, double multiplier) {
    ownMultipliers()[row] = multiplier;
  }

  /** Fills the thread's tile for one block after another, and runs the step on each. */
  public void sweep(RowFormat format, Point point, Step step) {
    Tile tile = Tile.own();
    int row = 0;
    for (Block block : blocks) {
      tile.resize(block.rows());
      loadScores(format, point, block, row, tile);
      loadTargets(format, row, tile);
      loadWeights(format.weightScale(), row, tile);
      if (multipliers != null) {
        System.arraycopy(multipliers, row, tile.multiplier, 0, tile.size);
      } else if (!format.loss().isSmooth()) {
        Arrays.fill(tile.multiplier, 0, tile.size, 0);
      }
      step.run(block, row, tile);
      row += tile.size;
    }
  }

  private void loadScores(RowFormat format, Point point, Block block, int row, Tile tile) {
    scores = scores == null ? new ScoreCache(rows) : scores;
    scores.predict(block, row, format.center(), point, tile);
    Point anchor = format.anchor();
    if (anchor != null) {
      System.arraycopy(tile.prediction, 0, tile.increment, 0, tile.size);
      anchorScores = anchorScores == null ? new ScoreCache(rows) : anchorScores;
      anchorScores.predict(block, row, format.center(), anchor, tile);
    }
    if (offsets != null && format.addsOffsets()) {
      for (int i = 0; i < tile.size; i++) {
        tile.prediction[i] += offsets[first + row + i];
      }
    }
    for (int i = 0; anchor != null && i < tile.size; i++) {
      tile.anchor[i] = tile.prediction[i];
      tile.prediction[i] += tile.increment[i];
    }
  }

  /** Loads the weights, and blanks the rows of weight 0 so that they cannot overflow. */
  public void loadWeights(double scale, int row, Tile tile) {
    if (weights == null) {
      Arrays.fill(tile.weight, 0, tile.size, scale);
      return;
    }
    for (int i = 0; i < tile.size; i++) {
      tile.weight[i] = weights[first + row + i] * scale;
      if (tile.weight[i] == 0) {
        tile.target[i] = 0;
        tile.prediction[i] = 0;
      }
    }
  }

  void storeMultipliers(int row, Tile tile) {
    System.arraycopy(tile.multiplier, 0, ownMultipliers(), row, tile.size);
  }

  private double[] ownMultipliers() {
    if (multipliers == null) {
      multipliers = new double[rows];
    }
    return multipliers;
  }

  public void loadTargets(RowFormat format, int row, Tile tile) {
    double[] target = tile.target;
    double shift = format.targetShift();
    System.arraycopy(targets, first + row, target, 0, tile.size);
    if (format.loss().isClassifier()) {
      for (int i = 0; i < tile.size; i++) {
        target[i] = Math.copySign(1, target[i] - shift + 0.0);
      }
    } else if (offsets != null && format.loss().isOfResidual()) {
      for (int i = 0; i < tile.size; i++) {
        target[i] = target[i] - offsets[first + row + i] - shift;
      }
    } else if (shift != 0) {
      for (int i = 0; i < tile.size; i++) {
        target[i] -= shift;
      }
    }
  }

  /** The work of a pass on one block, whose first row is the shard's {@code row}. */
  public interface Step {
    void run(Block block, int row, Tile tile);
  }
}
