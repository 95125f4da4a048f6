package dev.osga.internal.descent;

import dev.osga.internal.UpdatedCholesky;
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

  /** One step along a nearly flat direction must not undo all that the matrix has learnt. */
  private static final double MOST_SOFTENING = 0.1;

  /** The variable at each position. */
  final int[] order;

  private final int n;
  private final UpdatedCholesky r = new UpdatedCholesky();
  private final double[] left;
  private final double[] right;

  public FactoredHessian(int dimension) {
    n = dimension;
    order = new int[n];
    left = new double[n];
    right = new double[n];
    Arrays.setAll(order, i -> i);
    r.reserve(n);
    // Gives the factor its columns, which copyFrom only overwrites.
    setDiagonal(i -> 1);
  }

  public void setDiagonal(IntToDoubleFunction diagonal) {
    r.clear();
    Arrays.fill(left, 0);
    for (int i = 0; i < n; i++) {
      r.append(left, diagonal.applyAsDouble(order[i]), 0);
    }
  }

  void scale(double factor) {
    for (int i = 0; i < n; i++) {
      Vectors.scale(Math.sqrt(factor), r.row(i));
    }
  }

  void copyFrom(FactoredHessian other) {
    System.arraycopy(other.order, 0, order, 0, n);
    for (int i = 0; i < n; i++) {
      Vectors.copy(other.r.row(i), r.row(i));
    }
  }

  /** Factors an upper triangle plus a diagonal; if that is not definite, it must be set anew. */
  boolean factor(double[][] upper, double[] added) {
    r.clear();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        left[j] = upper[Math.min(order[i], order[j])][Math.max(order[i], order[j])];
      }
      left[i] += added[order[i]];
      if (!r.appendIfDefinite(left, LEAST_PIVOT * added[order[i]])) {
        return false;
      }
    }
    return true;
  }

  /** Writes the diagonal of B, by variable. */
  void diagonal(double[] out) {
    Arrays.fill(left, 0);
    for (int i = 0; i < n; i++) {
      double[] row = r.row(i);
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
    r.solveLeading(right, count);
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
    double root = Math.sqrt(sy);
    for (int j = 0; j < n; j++) {
      right[j] = y[order[j]] / root;
    }
    r.exchange(left, right);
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
    r.swapWithNext(i);
  }

  /** Sets {@code left = R v}. */
  private void timesR(double[] v) {
    for (int i = 0; i < n; i++) {
      right[i] = v[order[i]];
    }
    for (int i = 0; i < n; i++) {
      left[i] = Vectors.dot(r.row(i), right, i, n);
    }
  }

  /** Sets {@code right = R^T left}. */
  private void timesRTransposed() {
    Arrays.fill(right, 0);
    for (int i = 0; i < n; i++) {
      Vectors.add(left[i], r.row(i), right, i, n);
    }
  }

  private void scatter(double[] byPosition, double[] byVariable) {
    for (int i = 0; i < n; i++) {
      byVariable[order[i]] = byPosition[i];
    }
  }
}
