package dev.osga.benchmarks.problem;

import dev.osga.models.Matrix;
import org.jspecify.annotations.Nullable;

/** A data matrix in plain arrays, from which each solver's own form is made. */
public final class Rows {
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
