package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A positive definite matrix B, kept as {@code R^T R} with its variables in a changeable order. The
 * factor stays definite under rounding, even at the condition numbers that kinks teach BFGS
 * (Goldfarb, Mathematics of Computation 30, 1976).
 */
public final class FactoredHessian {
  /** A pivot below this share of what was added to it shows that the rest is not semidefinite. */
  private static final double LEAST_PIVOT = 0.1;

  /** Lengths between this and its inverse can be squared. */
  private static final double SAFE_LENGTH = 1e140;

  /** One step along a nearly flat direction must not undo all that the matrix has learnt. */
  private static final double MOST_SOFTENING = 0.1;

  /** The variable at each position. */
  final int[] order;

  private final int n;
  private final double[][] r;
  private final double[] left;
  private final double[] right;

  public FactoredHessian(int dimension) {
    n = dimension;
    r = new double[n][n];
    order = new int[n];
    left = new double[n];
    right = new double[n];
    Arrays.setAll(order, i -> i);
  }

  public void setDiagonal(IntToDoubleFunction diagonal) {
    for (int i = 0; i < n; i++) {
      Arrays.fill(r[i], 0);
      r[i][i] = Math.sqrt(diagonal.applyAsDouble(order[i]));
    }
  }

  void scale(double factor) {
    for (double[] row : r) {
      Vectors.scale(Math.sqrt(factor), row);
    }
  }

  void copyFrom(FactoredHessian other) {
    System.arraycopy(other.order, 0, order, 0, n);
    for (int i = 0; i < n; i++) {
      Vectors.copy(other.r[i], r[i]);
    }
  }

  /** Factors an upper triangle plus a diagonal; returns false if the sum is not definite. */
  boolean factor(double[][] upper, double[] added) {
    for (int i = 0; i < n; i++) {
      double[] row = r[i];
      for (int j = i; j < n; j++) {
        row[j] = upper[Math.min(order[i], order[j])][Math.max(order[i], order[j])];
      }
      row[i] += added[order[i]];
      subtractEarlierRows(i);
      if (!(row[i] > LEAST_PIVOT * added[order[i]] && Double.isFinite(row[i]))) {
        return false;
      }
      double reciprocal = 1 / Math.sqrt(row[i]);
      for (int j = i; j < n; j++) {
        row[j] *= reciprocal;
      }
    }
    return true;
  }

  private void subtractEarlierRows(int i) {
    double[] row = r[i];
    int k = 0;
    for (; k + 1 < i; k += 2) {
      double[] first = r[k];
      double[] second = r[k + 1];
      double a = first[i];
      double b = second[i];
      for (int j = i; j < n; j++) {
        row[j] -= a * first[j] + b * second[j];
      }
    }
    if (k < i) {
      Vectors.add(-r[k][i], r[k], row, i, n);
    }
  }

  /** Writes the diagonal of B, by variable. */
  void diagonal(double[] out) {
    Arrays.fill(left, 0);
    for (int i = 0; i < n; i++) {
      double[] row = r[i];
      for (int j = i; j < n; j++) {
        left[j] += row[j] * row[j];
      }
    }
    scatter(left, out);
  }

  /** Returns the entries of B, by variable. */
  public double[][] entries() {
    double[][] entries = new double[n][n];
    for (int i = 0; i < n; i++) {
      entries[i][i] = 1;
      multiply(entries[i], entries[i]);
    }
    return entries;
  }

  /** Returns {@code v^T B v}. */
  double curvature(double[] v) {
    timesR(v);
    return Vectors.dot(left, left);
  }

  /** Writes {@code B v}; the arrays may be the same. */
  void multiply(double[] v, double[] out) {
    timesR(v);
    timesRTransposed();
    scatter(right, out);
  }

  /** Solves in place with the block of the first {@code count} positions; the rest of v is 0. */
  void solve(int count, double[] v) {
    for (int i = 0; i < n; i++) {
      right[i] = i < count ? v[order[i]] : 0;
    }
    for (int i = 0; i < count; i++) {
      right[i] /= r[i][i];
      Vectors.add(-right[i], r[i], right, i + 1, count);
    }
    for (int i = count - 1; i >= 0; i--) {
      right[i] = (right[i] - Vectors.dot(r[i], right, i + 1, count)) / r[i][i];
    }
    scatter(right, v);
  }

  /**
   * The BFGS update, after scaling. BFGS soon stiffens a matrix that is too soft, but is very slow
   * to soften one (Al-Baali, Computational Optimization and Applications 9, 1998).
   */
  public void softenAndUpdate(double[] s, double[] y) {
    double softness = Vectors.dot(s, y) / curvature(s);
    if (softness < 1) {
      scale(Math.max(softness, MOST_SOFTENING));
    }
    update(s, y);
  }

  /** The BFGS update, after which {@code B s = y}. Does nothing unless the pair has curvature. */
  public void update(double[] s, double[] y) {
    double sy = Vectors.dot(s, y);
    timesR(s);
    double length = Vectors.norm(left);
    if (!(sy > 0 && length > 0 && Double.isFinite(sy * length))) {
      return;
    }
    Vectors.scale(1 / length, left);
    // Rotating R s onto the first axis leaves its row to be replaced, with no cancellation.
    for (int i = n - 2; i >= 0; i--) {
      left[i] = rotate(i, left[i], left[i + 1]);
    }
    double root = Math.sqrt(sy);
    for (int j = 0; j < n; j++) {
      r[0][j] = y[order[j]] / root;
    }
    for (int i = 0; i + 1 < n; i++) {
      eliminateBelow(i);
    }
  }

  /** Moves the variable at one position to another, shifting those between. */
  void move(int from, int to) {
    for (int i = from; i < to; i++) {
      swapWithNext(i);
    }
    for (int i = from - 1; i >= to; i--) {
      swapWithNext(i);
    }
  }

  private void swapWithNext(int i) {
    int variable = order[i];
    order[i] = order[i + 1];
    order[i + 1] = variable;
    for (int k = 0; k <= i + 1; k++) {
      double entry = r[k][i];
      r[k][i] = r[k][i + 1];
      r[k][i + 1] = entry;
    }
    eliminateBelow(i);
  }

  private void eliminateBelow(int i) {
    rotate(i, r[i][i], r[i + 1][i]);
    r[i + 1][i] = 0;
  }

  /** Rotates rows i and i + 1 as it takes to turn (a, b) into (length, 0), and returns length. */
  private double rotate(int i, double a, double b) {
    if (b == 0) {
      return a;
    }
    double length = Math.sqrt(a * a + b * b);
    length = length > 1 / SAFE_LENGTH && length < SAFE_LENGTH ? length : Math.hypot(a, b);
    double cos = a / length;
    double sin = b / length;
    double[] upper = r[i];
    double[] lower = r[i + 1];
    for (int j = i; j < n; j++) {
      double x = upper[j];
      double y = lower[j];
      upper[j] = cos * x + sin * y;
      lower[j] = cos * y - sin * x;
    }
    return length;
  }

  /** Sets {@code left = R v}. */
  private void timesR(double[] v) {
    for (int i = 0; i < n; i++) {
      right[i] = v[order[i]];
    }
    for (int i = 0; i < n; i++) {
      left[i] = Vectors.dot(r[i], right, i, n);
    }
  }

  /** Sets {@code right = R^T left}. */
  private void timesRTransposed() {
    Arrays.fill(right, 0);
    for (int i = 0; i < n; i++) {
      Vectors.add(left[i], r[i], right, i, n);
    }
  }

  private void scatter(double[] byPosition, double[] byVariable) {
    for (int i = 0; i < n; i++) {
      byVariable[order[i]] = byPosition[i];
    }
  }
}
