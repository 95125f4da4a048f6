package dev.osga.models.fitting.problem;

import dev.osga.internal.SparseRows;
import dev.osga.models.fitting.rows.EditedShards;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.kernel.Block;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The entries that dwarf the rest of their column, as missing-value codes do. They set its mean and
 * variance, and so spoil the variables that the solver works in.
 */
public final class GrossEntries implements EditedShards.Edit {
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
      if (BulkRange.width(sums, j) > 0 && bulk.isNarrow(sums, j)) {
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

  /** As an edit, this drops the rows that hold such an entry. */
  @Override
  public boolean drops(Block block, int row) {
    return count(block, row) > 0;
  }

  /** Returns how many of a row's entries are gross. */
  public int count(Block block, int row) {
    int count = 0;
    for (int j : columns) {
      count += isGross(j, block.get(row, j)) ? 1 : 0;
    }
    return count;
  }

  boolean isGross(int column, double entry) {
    return entry < lower[column] || entry > upper[column];
  }

  /**
   * Gives for each column a bin of the entries within its limits. A range that is too wide for the
   * ratio may be cut short.
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays stay as they are during the pass.
  private record BulkRange(double[] lower, double[] upper, double ratio) implements BinPass {
    @Override
    public int length() {
      return FIELDS * lower.length;
    }

    @Override
    public void add(Shard shard, double[] sums) {
      int first = 0;
      for (Block block : shard.blocks) {
        int from = first;
        SparseRows.EntryConsumer consumer =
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

    boolean isNarrow(double[] sums, int column) {
      return 2 * ratio * width(sums, column) < upper[column] - lower[column];
    }

    static double width(double[] sums, int column) {
      return sums[FIELDS * column + GREATEST] - sums[FIELDS * column + LEAST];
    }

    static void include(double[] sums, int column, double entry) {
      BinPass.include(sums, FIELDS * column, 1, 0, entry, entry);
    }
  }
}
