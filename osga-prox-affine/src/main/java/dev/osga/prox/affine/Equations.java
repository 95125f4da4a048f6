package dev.osga.prox.affine;

import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An immutable system {@code A x = b}, with an orthonormal basis of its rows. The projection
 * subtracts the residual along each basis vector, with iterative refinement.
 */
final class Equations {

  /** The share of its size by which a point of the set may miss an equation. */
  static final double SLACK = 1e-12;

  /** What rounding leaves of a long dot product: well within the slack. */
  static final double NOISE = SLACK / 16;

  /** What rounding leaves of a short one. */
  private static final double ROUNDING = 0x1p-51;

  /** Below this, the rounding error of a product may underflow. */
  private static final double LEAST_EXACT_PRODUCT = 1e-290;

  /** Each pass gains about 15 digits, and doubles span about 630. */
  private static final int MAX_PASSES = 64;

  /** A power of two that brings the norm of any finite array back into range. */
  private static final double AGAINST_OVERFLOW = 0x1p-32;

  final int width;

  private final double[][] rows;
  private final double[] sides;
  private final double[][] basis;

  /** The value of {@code <basis[k], x>} on the set. */
  private final double[] levels;

  /** 1 for a coordinate that occurs in an equation, else 0. */
  private final double[] occurs;

  /** The value of a coordinate that has an equation to itself, else NaN. */
  private final double[] pinned;

  Equations(double[][] a, double[] b) {
    check(a, b);
    width = a[0].length;
    rows = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    sides = b.clone();
    occurs = new double[width];
    pinned = new double[width];
    Arrays.fill(pinned, Double.NaN);
    RowBasis orthonormal = new RowBasis(rows, sides);
    basis = orthonormal.vectors();
    levels = orthonormal.levels();
    for (int k = 0; k < rows.length; k++) {
      double[] row = rows[k];
      int[] used = IntStream.range(0, width).filter(i -> row[i] != 0).toArray();
      for (int i : used) {
        occurs[i] = 1;
      }
      if (used.length == 1) {
        pinned[used[0]] = sides[k] / row[used[0]] + 0.0;
      }
    }
  }

  Equations checkWidth(int dimension) {
    if (dimension != width) {
      throw new IllegalArgumentException(
          "the constraint has "
              + width
              + " coefficients, but the problem has "
              + dimension
              + " coordinates");
    }
    return this;
  }

  boolean occurs(int i) {
    return occurs[i] != 0;
  }

  double pinned(int i) {
    return pinned[i];
  }

  int count() {
    return rows.length;
  }

  /** Writes row k of A, and returns entry k of b. */
  double copy(int k, double[] row) {
    System.arraycopy(rows[k], 0, row, 0, width);
    return sides[k];
  }

  int rank() {
    return basis.length;
  }

  /** Returns the component of v along the first equation's unit normal. */
  double alongNormal(double[] v) {
    return along(basis[0], v);
  }

  /** Partial sums may overflow where the whole does not. */
  private static double along(double[] unit, double[] v) {
    double sum = VectorMath.dot(unit, v);
    return Double.isFinite(sum)
        ? sum
        : IntStream.range(0, v.length).mapToDouble(i -> unit[i] * v[i] * AGAINST_OVERFLOW).sum()
            / AGAINST_OVERFLOW;
  }

  /** Returns the signed distance of x from the first equation's hyperplane. */
  double excess(double[] x) {
    return alongNormal(x) - levels[0];
  }

  /** Returns the size against which the rounding of a residual at x is measured. */
  double size(double[] x) {
    double largest = Double.MIN_NORMAL / ROUNDING;
    for (int i = 0; i < width; i++) {
      largest = Math.max(largest, occurs[i] * Math.abs(x[i]));
    }
    double squares = 0;
    for (int i = 0; i < width; i++) {
      double share = occurs[i] * x[i] / largest;
      squares += share * share;
    }
    return Math.min(Double.MAX_VALUE, largest * Math.sqrt(Math.max(1, squares)));
  }

  boolean holdAt(double[] x) {
    double allowed = SLACK * size(x);
    for (int k = 0; k < basis.length; k++) {
      if (!(Math.abs(along(basis[k], x) - levels[k]) <= allowed)) {
        return false;
      }
    }
    return Double.isFinite(allowed);
  }

  /** Projects x on the set. */
  void project(double[] x) {
    refine(x, 1);
    for (int i = 0; i < width; i++) {
      x[i] = Double.isNaN(pinned[i]) ? x[i] : pinned[i];
    }
  }

  /** Projects a direction on the null space of A. */
  void restrict(double[] direction) {
    if (basis.length < width) {
      refine(direction, 0);
    }
    for (int i = 0; i < width; i++) {
      direction[i] = basis.length < width && Double.isNaN(pinned[i]) ? direction[i] : 0;
    }
  }

  private void refine(double[] x, double levelShare) {
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      double size = size(x);
      if (size == Double.MAX_VALUE) {
        Arrays.setAll(x, i -> x[i] * AGAINST_OVERFLOW);
        refine(x, levelShare * AGAINST_OVERFLOW);
        Arrays.setAll(x, i -> x[i] / AGAINST_OVERFLOW);
        return;
      }
      boolean moved = false;
      for (int k = 0; k < basis.length; k++) {
        double residual = VectorMath.dot(basis[k], x) - levelShare * levels[k];
        // After two passes, only what a long dot product cannot resolve is left.
        if (Math.abs(residual) > (pass < 2 ? ROUNDING * terms(basis[k], x) : NOISE * size)) {
          RowBasis.subtract(residual, basis[k], x);
          moved = true;
        }
      }
      if (!moved) {
        return;
      }
    }
  }

  /** Far less than the norm of x where a row's entries differ in scale. */
  private static double terms(double[] unit, double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += Math.abs(unit[i] * x[i]);
    }
    return sum;
  }

  /**
   * Returns m such that h is exactly m times a row of A, or NaN. Nearly is not enough: any other
   * part of h makes {@code <h, x>} unbounded on the set.
   */
  double multipleOfRow(double[] h) {
    for (double[] row : rows) {
      int pivot = 0;
      while (pivot < width && row[pivot] == 0) {
        pivot++;
      }
      if (pivot < width && isParallel(h, row, pivot)) {
        return h[pivot] / row[pivot];
      }
    }
    return Double.NaN;
  }

  /** Returns {@code b - <a, x>} for the first equation as it was given. */
  double room(double[] x) {
    return sides[0] - VectorMath.dot(rows[0], x);
  }

  private static boolean isParallel(double[] h, double[] row, int pivot) {
    for (int i = 0; i < h.length; i++) {
      double left = h[i] * row[pivot];
      double right = h[pivot] * row[i];
      boolean bothZero = h[i] == 0 && (row[i] == 0 || h[pivot] == 0);
      // Products are equal if their roundings and their errors are, unless these underflow.
      boolean equal =
          left == right
              && Math.abs(left) > LEAST_EXACT_PRODUCT
              && Math.fma(h[i], row[pivot], -left) == Math.fma(h[pivot], row[i], -right)
              && Double.isFinite(left);
      if (!bothZero && !equal) {
        return false;
      }
    }
    return true;
  }

  private static void check(double[][] a, double[] b) {
    if (a.length == 0 || a.length != b.length || a[0].length == 0) {
      throw new IllegalArgumentException(
          String.format(
              "A has %s rows and b has %s entries; give at least one row that is not empty, and"
                  + " one entry of b for each",
              a.length, b.length));
    }
    for (int k = 0; k < a.length; k++) {
      if (a[k].length != a[0].length) {
        throw new IllegalArgumentException(
            String.format(
                "row %s of A has %s entries, but row 0 has %s", k, a[k].length, a[0].length));
      }
      if (!Double.isFinite(b[k]) || !Arrays.stream(a[k]).allMatch(Double::isFinite)) {
        throw new IllegalArgumentException(
            "constraint " + k + " holds NaN or an infinity; its numbers must be finite");
      }
    }
  }
}
