package dev.osga.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A matrix in compressed rows: row i has {@code values[k]} in column {@code indices[k]} for {@code
 * starts[i] <= k < starts[i + 1]}. The arrays are shared, and nothing changes them.
 */
public final class SparseRows {
  /** Sees one entry. */
  public interface EntryConsumer {
    void accept(int row, int column, double value);
  }

  private final int rows;
  private final int columns;
  public final int[] starts;
  public final int[] indices;
  public final double[] values;

  public SparseRows(int columns, int[] starts, int[] indices, double[] values) {
    this.rows = starts.length - 1;
    this.columns = columns;
    this.starts = starts;
    this.indices = indices;
    this.values = values;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public int entries() {
    return values.length;
  }

  public static SparseRows empty(int columns) {
    return new SparseRows(columns, new int[1], new int[0], new double[0]);
  }

  /** Returns one row with the entries of a vector in the given columns, even where they are 0. */
  public static SparseRows row(double[] vector, int[] columns) {
    double[] values = new double[columns.length];
    Arrays.setAll(values, k -> vector[columns[k]]);
    return new SparseRows(vector.length, new int[] {0, columns.length}, columns, values);
  }

  public static SparseRows diagonal(double[] entries) {
    int size = entries.length;
    return new SparseRows(size, range(size + 1), range(size), entries);
  }

  private static int[] range(int length) {
    return IntStream.range(0, length).toArray();
  }

  /** Returns the rows of all the parts, one below the other. */
  public static SparseRows stack(int columns, List<SparseRows> parts) {
    int[] starts = new int[1 + parts.stream().mapToInt(part -> part.rows).sum()];
    int[] indices = new int[parts.stream().mapToInt(part -> part.values.length).sum()];
    double[] values = new double[indices.length];
    int row = 0;
    for (SparseRows part : parts) {
      int offset = starts[row];
      System.arraycopy(part.indices, 0, indices, offset, part.indices.length);
      System.arraycopy(part.values, 0, values, offset, part.values.length);
      for (int i = 1; i <= part.rows; i++) {
        starts[++row] = offset + part.starts[i];
      }
    }
    return new SparseRows(columns, starts, indices, values);
  }

  /** Returns this matrix with the columns of another to its right. */
  public SparseRows beside(SparseRows right) {
    return stack(rows, List.of(transposed(), right.transposed())).transposed();
  }

  public SparseRows transposed() {
    int[] columnStarts = new int[columns + 1];
    for (int column : indices) {
      columnStarts[column + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      columnStarts[j + 1] += columnStarts[j];
    }
    int[] next = columnStarts.clone();
    int[] rowIndices = new int[indices.length];
    double[] moved = new double[values.length];
    for (int i = 0; i < rows; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        int place = next[indices[k]]++;
        rowIndices[place] = i;
        moved[place] = values[k];
      }
    }
    return new SparseRows(rows, columnStarts, rowIndices, moved);
  }

  public void forEachEntry(EntryConsumer consumer) {
    for (int i = 0; i < rows; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        consumer.accept(i, indices[k], values[k]);
      }
    }
  }

  /** Returns the product of row i and x. */
  public double dot(int i, double[] x) {
    double sum = 0;
    for (int k = starts[i]; k < starts[i + 1]; k++) {
      sum += values[k] * x[indices[k]];
    }
    return sum;
  }

  /** Returns the summed sizes of the terms in {@link #dot}, which set its rounding. */
  public double absoluteDot(int i, double[] x) {
    double sum = 0;
    for (int k = starts[i]; k < starts[i + 1]; k++) {
      sum += Math.abs(values[k] * x[indices[k]]);
    }
    return sum;
  }

  /** Adds a multiple of row i to the sum. */
  public void addRow(int i, double factor, double[] sum) {
    for (int k = starts[i]; k < starts[i + 1]; k++) {
      sum[indices[k]] += factor * values[k];
    }
  }

  /** Returns Ax, ignoring any entries of x past the last column. */
  public double[] times(double[] x) {
    double[] product = new double[rows];
    for (int i = 0; i < rows; i++) {
      product[i] = dot(i, x);
    }
    return product;
  }

  /** Returns |A| |x|, the summed sizes of the terms of Ax. */
  public double[] absTimes(double[] x) {
    double[] product = new double[rows];
    for (int i = 0; i < rows; i++) {
      product[i] = absoluteDot(i, x);
    }
    return product;
  }

  /** Adds A'y to the leading entries of {@code sum}. */
  public void addTransposedTimes(double[] y, double[] sum) {
    for (int i = 0; i < rows; i++) {
      if (y[i] != 0) {
        addRow(i, y[i], sum);
      }
    }
  }

  /** Adds |A|' |y| to {@code sum}. */
  public void addAbsTransposedTimes(double[] y, double[] sum) {
    for (int i = 0; i < rows; i++) {
      for (int k = starts[i]; y[i] != 0 && k < starts[i + 1]; k++) {
        sum[indices[k]] += Math.abs(values[k] * y[i]);
      }
    }
  }

  /** Returns the largest magnitude in each row. */
  public double[] maxNorms() {
    return maxNorms(Vectors.filled(columns, 1));
  }

  /** Returns the largest magnitude in each row, once the columns are multiplied by their scales. */
  public double[] maxNorms(double[] scales) {
    double[] norms = new double[rows];
    for (int i = 0; i < rows; i++) {
      double largest = 0;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        double size = Math.abs(values[k]) * scales[indices[k]];
        largest = size > largest ? size : largest;
      }
      norms[i] = largest;
    }
    return norms;
  }

  public boolean hasPatternOf(SparseRows other) {
    return columns == other.columns
        && Arrays.equals(starts, other.starts)
        && Arrays.equals(indices, other.indices);
  }
}
