package dev.osga.constraints.internal.linalg;

/** Gaussian elimination with partial pivoting, for a small square matrix. */
public final class DenseLu {
  private final double[][] factors;
  private final int[] swaps;

  /** Factors the matrix in place. If it is singular, solutions are not finite. */
  public DenseLu(double[][] matrix) {
    factors = matrix;
    int size = matrix.length;
    swaps = new int[size];
    for (int k = 0; k < size; k++) {
      int best = k;
      for (int i = k + 1; i < size; i++) {
        best = Math.abs(matrix[i][k]) > Math.abs(matrix[best][k]) ? i : best;
      }
      swaps[k] = best;
      double[] pivotRow = matrix[best];
      matrix[best] = matrix[k];
      matrix[k] = pivotRow;
      for (int i = k + 1; i < size; i++) {
        double[] row = matrix[i];
        double ratio = row[k] / pivotRow[k];
        row[k] = ratio;
        for (int j = k + 1; j < size; j++) {
          row[j] -= ratio * pivotRow[j];
        }
      }
    }
  }

  /** Replaces b by the solution. */
  public void solve(double[] b) {
    for (int k = 0; k < b.length; k++) {
      double entry = b[swaps[k]];
      b[swaps[k]] = b[k];
      for (int j = 0; j < k; j++) {
        entry -= factors[k][j] * b[j];
      }
      b[k] = entry;
    }
    for (int k = b.length - 1; k >= 0; k--) {
      for (int j = k + 1; j < b.length; j++) {
        b[k] -= factors[k][j] * b[j];
      }
      b[k] /= factors[k][k];
    }
  }
}
