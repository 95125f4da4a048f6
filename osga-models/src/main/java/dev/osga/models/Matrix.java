package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.checkFromToIndex;
import static java.util.Objects.checkIndex;

import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Parallel;
import dev.osga.models.kernel.SparseBlock;
import dev.osga.models.kernel.Tile;
import dev.osga.models.operator.MatrixOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An immutable matrix of finite numbers, dense or in compressed sparse rows. Factories and builders
 * copy what they are given, and throw {@link IllegalArgumentException} for NaN, an infinity or a
 * wrong length. Rows and columns count from 0.
 *
 * <p>Rows are held in small blocks, so only the heap limits the number of entries: a dense one
 * takes 8 bytes and a sparse one 12. Products run on all cores, and give the same bits on any
 * number of them.
 */
public final class Matrix implements LinearOperator {
  private static final int MAX_COLUMNS = 500_000_000;

  private final MatrixOperator operator;

  private Matrix(List<Block> blocks, int columns) {
    checkArgument(!blocks.isEmpty(), "the matrix has no rows; give at least one");
    this.operator = new MatrixOperator(blocks, columns);
  }

  /** Returns the dense matrix with these rows, which must be equally long. */
  public static Matrix of(double[][] rows) {
    checkArgument(rows.length > 0, "the matrix has no rows; give at least one");
    DenseBuilder builder = denseBuilder(rows[0].length);
    for (double[] row : rows) {
      builder.addRow(row);
    }
    return builder.build();
  }

  /** Returns the dense matrix whose entry (i, j) is {@code values[i * columns + j]}. */
  public static Matrix dense(int rows, int columns, double[] values) {
    checkArgument(
        (long) rows * columns == values.length,
        "%s rows of %s columns need %s values, but there are %s",
        rows,
        columns,
        (long) rows * columns,
        values.length);
    DenseBuilder builder = denseBuilder(columns);
    for (int i = 0; i < rows; i++) {
      builder.append(values, i * columns);
    }
    return builder.build();
  }

  /**
   * Returns a sparse matrix from compressed rows: row i has {@code values[k]} in column {@code
   * indices[k]} for {@code rowStarts[i] <= k < rowStarts[i + 1]}. A row may list its columns in any
   * order, but each only once.
   */
  public static Matrix sparse(int columns, int[] rowStarts, int[] indices, double[] values) {
    checkArgument(
        indices.length == values.length,
        "there are %s indices but %s values; give one of each for every entry",
        indices.length,
        values.length);
    checkArgument(
        rowStarts.length > 0
            && rowStarts[0] == 0
            && rowStarts[rowStarts.length - 1] == values.length,
        "rowStarts must begin with 0 and end with the number of values, %s",
        values.length);
    SparseBuilder builder = sparseBuilder();
    for (int i = 0; i + 1 < rowStarts.length; i++) {
      checkArgument(
          rowStarts[i] <= rowStarts[i + 1] && rowStarts[i + 1] <= values.length,
          "rowStarts must never fall, but does after row %s",
          i);
      builder.append(indices, values, rowStarts[i], rowStarts[i + 1]);
    }
    return builder.build(columns);
  }

  /** Returns a builder to which full rows of this length are added one by one. */
  public static DenseBuilder denseBuilder(int columns) {
    return new DenseBuilder(checkColumns(columns));
  }

  /** Returns a builder to which sparse rows are added one by one. */
  public static SparseBuilder sparseBuilder() {
    return new SparseBuilder();
  }

  /**
   * Describes the kernels that dense products and losses run on, such as {@code vector (512 bits),
   * 8 threads}. The text begins with {@code vector} or {@code scalar}. Start Java with {@code
   * --add-modules jdk.incubator.vector} for the former.
   */
  public static String kernels() {
    int threads = Parallel.threads();
    return Kernels.best() + ", " + threads + (threads == 1 ? " thread" : " threads");
  }

  @Override
  public int rows() {
    return operator.rows();
  }

  @Override
  public int columns() {
    return operator.columns();
  }

  /** Returns whether the rows are compressed. */
  public boolean isSparse() {
    return blocks().get(0) instanceof SparseBlock;
  }

  /** Returns one entry, in logarithmic time. */
  public double get(int row, int column) {
    return operator.get(checkIndex(row, rows()), checkIndex(column, columns()));
  }

  @Override
  public void apply(double[] x, double[] out) {
    checkLengths(x, out);
    operator.forward(x, out);
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    checkLengths(out, y);
    operator.backward(y, out);
  }

  @Override
  public String toString() {
    return (isSparse() ? "sparse " : "dense ") + rows() + " x " + columns() + " matrix";
  }

  MatrixOperator operator() {
    return operator;
  }

  List<Block> blocks() {
    return operator.blocks();
  }

  private void checkLengths(double[] perColumn, double[] perRow) {
    checkArgument(
        perColumn.length == columns() && perRow.length == rows(),
        "a %s needs an entry per column and one per row, but the arrays have %s and %s",
        this,
        perColumn.length,
        perRow.length);
  }

  private static int checkColumns(int columns) {
    checkArgument(
        columns > 0 && columns <= MAX_COLUMNS,
        "a matrix needs 1 to %s columns, but this has %s",
        MAX_COLUMNS,
        columns);
    return columns;
  }

  private static void checkEntry(double value, int row, int column) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "the entry in row %s, column %s (from 0) is %s; drop the row or fill in a finite number"
              .formatted(row, column, value));
    }
  }

  private static void checkRoom(int rows) {
    checkState(rows < Integer.MAX_VALUE - Tile.ROWS, "a matrix cannot hold over %s rows", rows);
  }

  /**
   * Collects full rows without knowing their number, in little more heap than the matrix takes. A
   * refused row leaves the builder as it was. Not thread-safe.
   */
  public static final class DenseBuilder {
    private final List<Block> blocks = new ArrayList<>();
    private final int columns;
    private double[] open = {};
    private int openRows;
    private int rows;

    private DenseBuilder(int columns) {
      this.columns = columns;
    }

    /** Adds a copy of the row. */
    public DenseBuilder addRow(double... row) {
      checkArgument(
          row.length == columns,
          "row %s (from 0) has %s entries, but every row must have %s",
          rows,
          row.length,
          columns);
      append(row, 0);
      return this;
    }

    /** Returns the matrix of the rows so far, of which there must be at least one. */
    public Matrix build() {
      closeBlock();
      return new Matrix(blocks, columns);
    }

    private void append(double[] values, int from) {
      checkRoom(rows);
      for (int j = 0; j < columns; j++) {
        checkEntry(values[from + j], rows, j);
      }
      int capacity = Block.denseCapacity(columns);
      if (open.length == openRows * columns) {
        open = Arrays.copyOf(open, Math.min(capacity, 4 * openRows + 1) * columns);
      }
      System.arraycopy(values, from, open, openRows * columns, columns);
      rows++;
      if (++openRows == capacity) {
        closeBlock();
      }
    }

    private void closeBlock() {
      if (openRows > 0) {
        blocks.add(Block.dense(open, openRows, columns));
        openRows = 0;
      }
    }
  }

  /**
   * Collects sparse rows without knowing their number or width, in little more heap than the matrix
   * takes. A refused row leaves the builder as it was. Not thread-safe.
   */
  public static final class SparseBuilder {
    private final List<Block> blocks = new ArrayList<>();
    private final int[] starts = new int[Tile.ROWS + 1];
    private int[] openIndices = {};
    private double[] openValues = {};
    private int openRows;
    private int rows;
    private int width;

    private SparseBuilder() {}

    /**
     * Adds a row with {@code values[k]} in column {@code indices[k]} for k below {@code count},
     * which may be 0. The columns may come in any order, but each only once.
     */
    public SparseBuilder addRow(int[] indices, double[] values, int count) {
      checkFromToIndex(0, count, Math.min(indices.length, values.length));
      append(indices, values, 0, count);
      return this;
    }

    /**
     * Returns the matrix of the rows so far, of which there must be at least one.
     *
     * @param columns more than the largest index
     */
    public Matrix build(int columns) {
      checkArgument(
          checkColumns(columns) >= width,
          "the index %s (from 0) needs %s columns, but the matrix is to have %s",
          width - 1,
          width,
          columns);
      closeBlock();
      return new Matrix(blocks, columns);
    }

    private void append(int[] indices, double[] values, int from, int to) {
      checkRoom(rows);
      int start = starts[openRows];
      int end = start + to - from;
      if (end > openValues.length) {
        openIndices = Arrays.copyOf(openIndices, Math.max(end, 2 * start));
        openValues = Arrays.copyOf(openValues, openIndices.length);
      }
      System.arraycopy(indices, from, openIndices, start, to - from);
      System.arraycopy(values, from, openValues, start, to - from);
      boolean rising = true;
      for (int k = from; k < to; k++) {
        checkArgument(
            indices[k] >= 0 && indices[k] < MAX_COLUMNS,
            "row %s (from 0) has the index %s; indices run from 0 to under 500 million",
            rows,
            indices[k]);
        checkEntry(values[k], rows, indices[k]);
        rising &= k == from || indices[k] > indices[k - 1];
      }
      if (!rising) {
        sortRow(indices, values, from, start, end);
      }
      width = end == start ? width : Math.max(width, openIndices[end - 1] + 1);
      rows++;
      starts[++openRows] = end;
      if (openRows == Tile.ROWS || end >= Block.ENTRIES) {
        closeBlock();
      }
    }

    private void sortRow(int[] indices, double[] values, int from, int start, int end) {
      Arrays.sort(openIndices, start, end);
      for (int k = start + 1; k < end; k++) {
        checkArgument(
            openIndices[k] != openIndices[k - 1],
            "row %s (from 0) has the index %s twice; keep one entry",
            rows,
            openIndices[k]);
      }
      for (int k = from; k < from + end - start; k++) {
        openValues[Arrays.binarySearch(openIndices, start, end, indices[k])] = values[k];
      }
    }

    private void closeBlock() {
      if (openRows > 0) {
        int entries = starts[openRows];
        blocks.add(
            new SparseBlock(
                Arrays.copyOf(starts, openRows + 1),
                Arrays.copyOf(openIndices, entries),
                Arrays.copyOf(openValues, entries)));
        openRows = 0;
      }
    }
  }
}
