package dev.osga.prox.quadratic;

/**
 * The Cholesky factorisation {@code B = L L'}. Products use it too, so that they invert the solves.
 */
final class Cholesky {
  /** A pivot within this many roundings of its diagonal entry may as well be 0. */
  private static final int LEAST_PIVOT_ULPS = 4;

  /**
   * Mirrored entries may differ by this share of the diagonal, as those of a computed Hessian do.
   */
  private static final double ASYMMETRY = 1e-10;

  /** Row i of L, up to and with its diagonal entry. */
  private final double[][] rows;

  Cholesky(double[][] b) {
    checkSymmetric(b);
    rows = new double[b.length][];
    for (int i = 0; i < b.length; i++) {
      double[] row = new double[i + 1];
      rows[i] = row;
      for (int j = 0; j < i; j++) {
        row[j] = (b[i][j] - dot(row, rows[j], j)) / rows[j][j];
      }
      double pivot = b[i][i] - dot(row, row, i);
      if (!(pivot > LEAST_PIVOT_ULPS * Math.ulp(b[i][i]))) {
        throw new IllegalArgumentException(
            "the preconditioner is not positive definite: row "
                + i
                + " has the pivot "
                + pivot
                + "; add a multiple of the identity");
      }
      row[i] = Math.sqrt(pivot);
    }
  }

  void apply(double[] v, double[] out) {
    for (int i = 0; i < rows.length; i++) {
      out[i] = 0;
      addRow(v[i], i, i + 1, out);
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      out[i] = dot(rows[i], out, i + 1);
    }
  }

  void solve(double[] v, double[] out) {
    for (int i = 0; i < rows.length; i++) {
      out[i] = (v[i] - dot(rows[i], out, i)) / rows[i][i];
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      out[i] /= rows[i][i];
      addRow(-out[i], i, i, out);
    }
  }

  private void addRow(double factor, int i, int length, double[] out) {
    double[] row = rows[i];
    for (int j = 0; j < length; j++) {
      out[j] += factor * row[j];
    }
  }

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void checkSymmetric(double[][] b) {
    if (b.length == 0) {
      throw new IllegalArgumentException("the preconditioner has no rows");
    }
    for (int i = 0; i < b.length; i++) {
      if (b[i].length != b.length) {
        throw new IllegalArgumentException(
            String.format(
                "the preconditioner must be square, but has %s rows and %s entries in row %s",
                b.length, b[i].length, i));
      }
      for (int j = 0; j <= i; j++) {
        double size = Math.sqrt(Math.abs(b[i][i])) * Math.sqrt(Math.abs(b[j][j]));
        if (!Double.isFinite(b[i][j] + b[j][i]) || Math.abs(b[i][j] - b[j][i]) > ASYMMETRY * size) {
          throw new IllegalArgumentException(
              String.format(
                  "the preconditioner must be finite and symmetric, but has %s at [%s][%s] and %s"
                      + " at [%s][%s]",
                  b[i][j], i, j, b[j][i], j, i));
        }
      }
    }
  }
}
