package dev.osga.models.fitting.problem;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.kernel.Block;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The entries that dwarf the rest of their column, as missing-value codes do. They set its mean and
 * variance, and so spoil the variables that the solver works in.
 */
public final class GrossEntries implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] lower;
  private final double[] upper;
  private final int[] columns;

  /**
   * Finds them in one pass. A column's bulk lies within one standard deviation of its mean.
   *
   * @param ratio how many times the range of the bulk that deviation must be
   * @param rows those to read: all of the problem's, or a sample
   */
  public GrossEntries(LinearProblem problem, double ratio, Shards rows) {
    Moments moments = problem.moments;
    int count = problem.format.columns();
    lower = new double[count];
    upper = new double[count];
    Arrays.setAll(lower, j -> moments.means[j] - Math.sqrt(moments.variances[j]));
    Arrays.setAll(upper, j -> moments.means[j] + Math.sqrt(moments.variances[j]));
    BulkRange bulk = new BulkRange(lower, upper, ratio);
    double[] sums = rows.reduce(bulk);
    IntStream.Builder gross = IntStream.builder();
    for (int j = 0; j < count; j++) {
      if (!moments.isFull[j] && lower[j] <= 0 && upper[j] >= 0) {
        BulkRange.include(sums, j, 0);
      }
      if (sums[3 * j + 2] > sums[3 * j + 1] && bulk.isNarrow(sums, j)) {
        gross.add(j);
      } else {
        lower[j] = Double.NEGATIVE_INFINITY;
        upper[j] = Double.POSITIVE_INFINITY;
      }
    }
    columns = gross.build().toArray();
  }

  /** Returns the columns that have such entries. */
  public int[] columns() {
    return columns.clone();
  }

  /** Returns the rows with weight 0 for those that hold such an entry. Closing closes them. */
  public Shards without(Shards shards) {
    return new Shards() {
      @Override
      public double[] reduce(Pass pass) {
        return shards.reduce(new Trimmed(GrossEntries.this, pass));
      }

      @Override
      public Shards fresh() {
        return without(shards.fresh());
      }

      @Override
      public double overhead(double length) {
        return shards.overhead(length);
      }

      @Override
      public void close() {
        shards.close();
      }
    };
  }

  private boolean areIn(Block block, int row) {
    for (int j : columns) {
      double entry = block.get(row, j);
      if (entry < lower[j] || entry > upper[j]) {
        return true;
      }
    }
    return false;
  }

  private record Trimmed(GrossEntries gross, Pass pass) implements Pass {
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
          weights[row] = gross.areIn(block, i) ? 0 : shard.weight(row);
        }
      }
      shard.addWithWeights(pass, weights, sums);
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

  /**
   * Gives for each column whether it has entries within its limits, their least and greatest. A
   * range that is too wide for the ratio may be cut short.
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays stay as they are during the pass.
  private record BulkRange(double[] lower, double[] upper, double ratio) implements Pass {
    @Override
    public int length() {
      return 3 * lower.length;
    }

    @Override
    public void add(Shard shard, double[] sums) {
      int first = 0;
      for (Block block : shard.blocks) {
        int from = first;
        Block.EntryConsumer consumer =
            (i, j, entry) -> {
              if (entry >= lower[j] && entry <= upper[j] && shard.weight(from + i) > 0) {
                include(sums, j, entry);
              }
            };
        if (block.sparseEntries(0) >= 0) {
          block.forEachEntry(lower.length, consumer);
        } else {
          // A few rows clear most columns.
          for (int j = 0; j < lower.length; j++) {
            for (int i = 0; i < block.rows() && isNarrow(sums, j); i++) {
              consumer.accept(i, j, block.get(i, j));
            }
          }
        }
        first += block.rows();
      }
    }

    @Override
    public void merge(double[] sums, double[] other) {
      for (int j = 0; j < lower.length; j++) {
        if (other[3 * j] > 0) {
          include(sums, j, other[3 * j + 1]);
          include(sums, j, other[3 * j + 2]);
        }
      }
    }

    boolean isNarrow(double[] sums, int column) {
      return 2 * ratio * (sums[3 * column + 2] - sums[3 * column + 1])
          < upper[column] - lower[column];
    }

    static void include(double[] sums, int column, double entry) {
      int at = 3 * column;
      if (sums[at] == 0 || entry < sums[at + 1]) {
        sums[at + 1] = entry;
      }
      if (sums[at] == 0 || entry > sums[at + 2]) {
        sums[at + 2] = entry;
      }
      sums[at] = 1;
    }
  }
}
