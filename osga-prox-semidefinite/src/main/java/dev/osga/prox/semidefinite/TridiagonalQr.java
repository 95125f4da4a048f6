package dev.osga.prox.semidefinite;

/**
 * The implicit QR algorithm with Wilkinson's shift for a symmetric tridiagonal matrix (Golub and
 * Van Loan, Matrix Computations, section 8.3).
 *
 * <p>An entry off the diagonal counts as 0 once it is rounding beside the whole matrix. EJML
 * compares it with its neighbours instead, and so gives up on a matrix of low rank, where those are
 * rounding themselves.
 */
final class TridiagonalQr {
  /** The unit roundoff. */
  private static final double ROUNDING = 0x1p-53;

  /** A safeguard, as in LAPACK. The shift always converges, in about two steps an eigenvalue. */
  private static final int MOST_STEPS_PER_ROW = 30;

  private TridiagonalQr() {}

  /**
   * Replaces the diagonal by the eigenvalues. The largest entry is 0 or of moderate size, so that
   * squares of those that count neither overflow nor underflow.
   *
   * @param off entry i couples the rows i and i + 1; it is overwritten
   * @param vectors a vector for each row, which are rotated along; or none
   */
  static void diagonalize(double[] diagonal, double[] off, double[][] vectors) {
    int last = diagonal.length - 1;
    double largest = Math.abs(diagonal[last]);
    for (int i = 0; i < last; i++) {
      largest = Math.max(largest, Math.max(Math.abs(diagonal[i]), Math.abs(off[i])));
    }
    for (int steps = 0; last > 0; ) {
      int first = last;
      while (first > 0 && Math.abs(off[first - 1]) > ROUNDING * largest) {
        first--;
      }
      if (first == last) {
        last--;
      } else if (steps++ < MOST_STEPS_PER_ROW * diagonal.length) {
        step(diagonal, off, vectors, first, last);
      } else {
        throw new ArithmeticException(
            "the QR algorithm did not converge on a matrix of " + diagonal.length + " rows");
      }
    }
  }

  /** Chases the bulge that the shift makes from row {@code first} down to row {@code last}. */
  private static void step(double[] d, double[] e, double[][] vectors, int first, int last) {
    double half = (d[last - 1] - d[last]) / 2;
    double square = e[last - 1] * e[last - 1];
    double shift = d[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double pivot = d[first] - shift;
    double bulge = e[first];
    for (int k = first; k < last; k++) {
      double length = Math.hypot(pivot, bulge);
      double cos = length > 0 ? pivot / length : 1;
      double sin = length > 0 ? bulge / length : 0;
      if (k > first) {
        e[k - 1] = length;
      }
      double mixed = sin * (d[k + 1] - d[k]) + 2 * cos * e[k];
      d[k] += sin * mixed;
      d[k + 1] -= sin * mixed;
      e[k] = cos * mixed - e[k];
      pivot = e[k];
      if (k + 1 < last) {
        bulge = sin * e[k + 1];
        e[k + 1] *= cos;
      }
      if (vectors.length > 0) {
        rotate(cos, sin, vectors[k], vectors[k + 1]);
      }
    }
  }

  private static void rotate(double cos, double sin, double[] u, double[] v) {
    for (int i = 0; i < u.length; i++) {
      double a = u[i];
      double b = v[i];
      u[i] = cos * a + sin * b;
      v[i] = cos * b - sin * a;
    }
  }
}
