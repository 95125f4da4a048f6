package dev.osga.models.operator;

import dev.osga.models.LinearOperator;
import dev.osga.models.kernel.Block;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The nonzero entries of an operator, in compressed rows. */
public final class SparseRows {
  /** Receives entries in any order of the rows. */
  public static final class Builder {
    private int[] rowOf = {};
    private int[] columnOf = {};
    private double[] valueOf = {};
    private int entries;

    /** Adds an entry unless it is 0. Each place may be given once. */
    public void add(int row, int column, double value) {
      if (value == 0) {
        return;
      }
      if (entries == rowOf.length) {
        rowOf = Arrays.copyOf(rowOf, 2 * entries + 1);
        columnOf = Arrays.copyOf(columnOf, rowOf.length);
        valueOf = Arrays.copyOf(valueOf, rowOf.length);
      }
      rowOf[entries] = row;
      columnOf[entries] = column;
      valueOf[entries++] = value;
    }

    /** Adds all entries of the block, with its first row at the given one. */
    public void addAll(int firstRow, SparseRows block) {
      block.forEachEntry((row, column, value) -> add(firstRow + row, column, value));
    }

    public int entries() {
      return entries;
    }

    public SparseRows build(int rows, int columns) {
      SparseRows built = new SparseRows(rows, columns, entries);
      for (int k = 0; k < entries; k++) {
        built.starts[rowOf[k] + 1]++;
      }
      for (int i = 0; i < rows; i++) {
        built.starts[i + 1] += built.starts[i];
      }
      int[] next = built.starts.clone();
      for (int k = 0; k < entries; k++) {
        int at = next[rowOf[k]]++;
        built.columnOf[at] = columnOf[k];
        built.values[at] = valueOf[k];
      }
      return built;
    }
  }

  // Row i holds the entries from starts[i] up to starts[i + 1].
  final int[] starts;
  final int[] columnOf;
  final double[] values;
  private final int columns;

  private SparseRows(int rows, int columns, int entries) {
    this.columns = columns;
    this.starts = new int[rows + 1];
    this.columnOf = new int[entries];
    this.values = new double[entries];
  }

  /** Returns the operator's entries, or null if they are too many or take too many products. */
  public static @Nullable SparseRows of(
      LinearOperator operator, long maxProducts, long maxEntries) {
    return operator instanceof MatrixOperator matrix
        ? matrix.nonzeros(maxEntries)
        : Probing.entries(operator, maxProducts, maxEntries);
  }

  public int rows() {
    return starts.length - 1;
  }

  public int columns() {
    return columns;
  }

  public int entries() {
    return values.length;
  }

  public void forEachEntry(Block.EntryConsumer consumer) {
    for (int i = 0; i < rows(); i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        consumer.accept(i, columnOf[k], values[k]);
      }
    }
  }

  SparseRows transposed() {
    Builder builder = new Builder();
    forEachEntry((i, j, value) -> builder.add(j, i, value));
    return builder.build(columns, rows());
  }

  /** Returns the product of row i and x. */
  public double dot(int i, double[] x) {
    double sum = 0;
    for (int k = starts[i]; k < starts[i + 1]; k++) {
      sum += values[k] * x[columnOf[k]];
    }
    return sum;
  }

  /** Returns the summed sizes of the terms in {@link #dot}, which set its rounding. */
  public double absoluteDot(int i, double[] x) {
    double sum = 0;
    for (int k = starts[i]; k < starts[i + 1]; k++) {
      sum += Math.abs(values[k] * x[columnOf[k]]);
    }
    return sum;
  }

  /** Adds a multiple of row i to the sum. */
  public void addRow(int i, double factor, double[] sum) {
    for (int k = starts[i]; k < starts[i + 1]; k++) {
      sum[columnOf[k]] += factor * values[k];
    }
  }
}
