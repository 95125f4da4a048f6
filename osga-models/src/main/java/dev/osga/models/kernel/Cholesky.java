package dev.osga.models.kernel;

import java.util.Arrays;

/**
 * The factor L of a positive definite matrix {@code L L^T} that gains and loses a row and column at
 * a time (Golub and Van Loan, Matrix Computations).
 */
public final class Cholesky {
  private double[][] rows = new double[Kernels.PAD][];
  private int size;

  /** Returns the side of the matrix. */
  public int size() {
    return size;
  }

  /**
   * Appends a row and column, unless the square of its pivot would not exceed the least.
   *
   * @param entries the new row, of {@code size() + 1} entries, which this takes over
   */
  public boolean append(double[] entries, double least) {
    solveLower(entries);
    double pivot = entries[size] - dot(entries, entries, size);
    if (!(pivot > least)) {
      return false;
    }
    entries[size] = Math.sqrt(pivot);
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
    }
    rows[size++] = entries;
    return true;
  }

  /** Removes a row and column, and restores the triangle by Givens rotations. */
  public void remove(int index) {
    System.arraycopy(rows, index + 1, rows, index, --size - index);
    double[] cosines = new double[size];
    double[] sines = new double[size];
    for (int i = index; i < size; i++) {
      double[] row = rows[i];
      for (int k = index; k < i; k++) {
        double left = row[k];
        row[k] = cosines[k] * left + sines[k] * row[k + 1];
        row[k + 1] = cosines[k] * row[k + 1] - sines[k] * left;
      }
      double length = Math.hypot(row[i], row[i + 1]);
      cosines[i] = row[i] / length;
      sines[i] = row[i + 1] / length;
      row[i] = length;
    }
  }

  /** Multiplies the leading entries of b by the inverse of L. */
  public void solveLower(double[] b) {
    for (int i = 0; i < size; i++) {
      b[i] = (b[i] - dot(rows[i], b, i)) / rows[i][i];
    }
  }

  /** Multiplies the leading entries of b by the inverse of {@code L^T}. */
  public void solveUpper(double[] b) {
    for (int i = size - 1; i >= 0; i--) {
      double[] row = rows[i];
      double entry = b[i] / row[i];
      b[i] = entry;
      for (int k = 0; k < i; k++) {
        b[k] -= entry * row[k];
      }
    }
  }

  private static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = 0;
    for (; k < length - 3; k += 4) {
      s0 += a[k] * b[k];
      s1 += a[k + 1] * b[k + 1];
      s2 += a[k + 2] * b[k + 2];
      s3 += a[k + 3] * b[k + 3];
    }
    for (; k < length; k++) {
      s0 += a[k] * b[k];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
