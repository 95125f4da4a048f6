package dev.osga.internal;

import java.util.Arrays;

/**
 * The factor R of a positive definite matrix {@code R^T R} that gains and loses columns and terms
 * of rank one, each in time of the order of its size (Gill, Golub, Murray and Saunders, Mathematics
 * of Computation 28, 1974).
 */
public final class UpdatedCholesky {
  /** Lengths between this and its inverse can be squared. */
  private static final double SAFE_LENGTH = 1e140;

  private double[][] rows = new double[0][];
  private double[] scratch = new double[0];
  private int size;

  /** Returns row i of R itself, and not a copy. */
  public double[] row(int i) {
    return rows[i];
  }

  public void clear() {
    size = 0;
  }

  /**
   * Adds a last column, whose entries above the diagonal are overwritten.
   *
   * @param leastPivot what the square of the new diagonal entry of R is known not to be below
   */
  public void append(double[] column, double diagonal, double leastPivot) {
    store(column, Math.max(pivot(column, diagonal), leastPivot));
  }

  /** Adds a last column, which ends in its diagonal entry, if its pivot exceeds the least. */
  public boolean appendIfDefinite(double[] column, double leastPivot) {
    double pivot = pivot(column, column[size]);
    boolean definite = pivot > leastPivot && pivot < Double.POSITIVE_INFINITY;
    if (definite) {
      store(column, pivot);
    }
    return definite;
  }

  private double pivot(double[] column, double diagonal) {
    solveTransposed(column);
    return diagonal - Vectors.dot(column, column, 0, size);
  }

  private void store(double[] column, double pivot) {
    if (size == rows.length) {
      reserve(size + size / 2 + 8);
    }
    for (int i = 0; i < size; i++) {
      rows[i][size] = column[i];
    }
    rows[size][size] = Math.sqrt(pivot);
    size++;
  }

  /** Makes room for so many columns in all. */
  public void reserve(int length) {
    double[][] old = rows;
    rows = new double[length][];
    Arrays.setAll(rows, i -> i < size ? Arrays.copyOf(old[i], length) : new double[length]);
    scratch = new double[length];
  }

  public void remove(int column) {
    size--;
    for (int i = 0; i <= size; i++) {
      int from = Math.max(column + 1, i);
      System.arraycopy(rows[i], from, rows[i], from - 1, size + 1 - from);
    }
    for (int i = column; i < size; i++) {
      eliminate(rows[i], rows[i + 1], i);
    }
  }

  /** Adds {@code v v^T}, and overwrites v. */
  public void update(double[] v) {
    for (int i = 0; i < size; i++) {
      eliminate(rows[i], v, i);
    }
  }

  /** Subtracts {@code v v^T} and overwrites v, unless what is left is not positive definite. */
  public boolean downdate(double[] v) {
    solveTransposed(v);
    double left = 1 - Vectors.dot(v, v, 0, size);
    if (!(left > 0)) {
      return false;
    }
    double length = Math.sqrt(left);
    Arrays.fill(scratch, 0, size, 0);
    for (int i = size - 1; i >= 0; i--) {
      double longer = Math.sqrt(length * length + v[i] * v[i]);
      rotate(scratch, rows[i], i, length / longer, v[i] / longer);
      length = longer;
    }
    return true;
  }

  /** Exchanges column i with the next. */
  public void swapWithNext(int i) {
    for (int k = 0; k <= i + 1; k++) {
      double entry = rows[k][i];
      rows[k][i] = rows[k][i + 1];
      rows[k][i + 1] = entry;
    }
    eliminate(rows[i], rows[i + 1], i);
  }

  /** Replaces the term {@code R^T u u^T R} of a unit vector u by {@code v v^T}; overwrites u. */
  public void exchange(double[] u, double[] v) {
    // Rotating u onto the first axis leaves its row to be replaced, with no cancellation.
    for (int i = size - 2; i >= 0; i--) {
      u[i] = turn(rows[i], rows[i + 1], i, u[i], u[i + 1]);
    }
    System.arraycopy(v, 0, rows[0], 0, size);
    for (int i = 0; i + 1 < size; i++) {
      eliminate(rows[i], rows[i + 1], i);
    }
  }

  /** Multiplies v by the inverse of {@code R^T}. */
  public void solveTransposed(double[] v) {
    solveTransposed(v, size);
  }

  private void solveTransposed(double[] v, int count) {
    for (int i = 0; i < count; i++) {
      if (v[i] != 0) {
        v[i] /= rows[i][i];
        Vectors.add(-v[i], rows[i], v, i + 1, count);
      }
    }
  }

  /** Multiplies v by the inverse of R. */
  public void solve(double[] v) {
    solve(v, size);
  }

  private void solve(double[] v, int count) {
    for (int i = count - 1; i >= 0; i--) {
      v[i] = (v[i] - Vectors.dot(rows[i], v, i + 1, count)) / rows[i][i];
    }
  }

  /** Multiplies v by the inverse of the leading block of {@code R^T R} that has the given size. */
  public void solveLeading(double[] v, int count) {
    solveTransposed(v, count);
    solve(v, count);
  }

  /** Rotates two rows so that entry i of the lower becomes 0. */
  private void eliminate(double[] upper, double[] lower, int i) {
    turn(upper, lower, i, upper[i], lower[i]);
    lower[i] = 0;
  }

  /** Rotates two rows as it takes to turn (a, b) into (length, 0), and returns the length. */
  private double turn(double[] upper, double[] lower, int from, double a, double b) {
    if (b == 0) {
      return a;
    }
    double length = Math.sqrt(a * a + b * b);
    length = length > 1 / SAFE_LENGTH && length < SAFE_LENGTH ? length : Math.hypot(a, b);
    rotate(upper, lower, from, a / length, b / length);
    return length;
  }

  private void rotate(double[] upper, double[] lower, int from, double cos, double sin) {
    for (int j = from; j < size; j++) {
      double a = upper[j];
      double b = lower[j];
      upper[j] = cos * a + sin * b;
      lower[j] = cos * b - sin * a;
    }
  }
}
