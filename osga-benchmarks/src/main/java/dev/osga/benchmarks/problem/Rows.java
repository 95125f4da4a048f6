package dev.osga.benchmarks.problem;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import dev.osga.models.Matrix;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A matrix in plain arrays, from which each solver's own form is made. */
public final class Rows {
  /** An entry of a sparse matrix. */
  public record Entry(int row, int column, double value) {}

  /** Takes the stored entries of a row. */
  public interface Visitor {
    void visit(int column, double value);
  }

  private final int columns;
  private final double[][] values;
  private final int @Nullable [][] indices;

  private Rows(int columns, double[][] values, int @Nullable [][] indices) {
    this.columns = columns;
    this.values = values;
    this.indices = indices;
  }

  public static Rows dense(double[][] values) {
    return new Rows(values[0].length, values, null);
  }

  /** Takes for each row its increasing column indices and their values. */
  public static Rows sparse(int columns, int[][] indices, double[][] values) {
    return new Rows(columns, values, indices);
  }

  /** Takes entries in which each row's columns increase. */
  public static Rows sparse(int count, int columns, List<Entry> entries) {
    ListMultimap<Integer, Entry> byRow = Multimaps.index(entries, Entry::row);
    int[][] indices = new int[count][];
    double[][] values = new double[count][];
    Arrays.setAll(indices, i -> byRow.get(i).stream().mapToInt(Entry::column).toArray());
    Arrays.setAll(values, i -> byRow.get(i).stream().mapToDouble(Entry::value).toArray());
    return sparse(columns, indices, values);
  }

  /** Reads a count of rows, where each starts and the last ends, all columns, and all values. */
  public static Rows read(Words words, int columns) {
    int[][] indices = new int[words.integer()][];
    double[][] values = new double[indices.length][];
    int[] starts = words.integers(indices.length + 1);
    Arrays.setAll(indices, i -> words.integers(starts[i + 1] - starts[i]));
    Arrays.setAll(values, i -> words.numbers(indices[i].length));
    return sparse(columns, indices, values);
  }

  public int count() {
    return values.length;
  }

  public int columns() {
    return columns;
  }

  /** Returns the stored entries of a row, not a copy. */
  public double[] entries(int row) {
    return values[row];
  }

  public int column(int row, int entry) {
    return indices == null ? entry : indices[row][entry];
  }

  /** Returns a row with its zeros. */
  public double[] whole(int row) {
    double[] whole = new double[columns];
    add(row, 1, whole);
    return whole;
  }

  public void forEach(int row, Visitor visitor) {
    for (int k = 0; k < values[row].length; k++) {
      visitor.visit(column(row, k), values[row][k]);
    }
  }

  public double dot(int row, double[] w) {
    double sum = 0;
    for (int k = 0; k < values[row].length; k++) {
      sum += values[row][k] * w[column(row, k)];
    }
    return sum;
  }

  /** Adds a multiple of a row to the sum. */
  public void add(int row, double factor, double[] sum) {
    for (int k = 0; k < values[row].length; k++) {
      sum[column(row, k)] += factor * values[row][k];
    }
  }

  public double[] meanSquares() {
    double[] squares = new double[columns];
    for (int i = 0; i < count(); i++) {
      for (int k = 0; k < values[i].length; k++) {
        squares[column(i, k)] += values[i][k] * values[i][k] / count();
      }
    }
    return squares;
  }

  public Matrix toMatrix() {
    if (indices == null) {
      return Matrix.of(values);
    }
    Matrix.SparseBuilder builder = Matrix.sparseBuilder();
    for (int i = 0; i < count(); i++) {
      builder.addRow(indices[i], values[i], values[i].length);
    }
    return builder.build(columns);
  }
}
