package dev.osga.prox.affine;

import dev.osga.spi.VectorMath;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;

/**
 * The weighted projection on the solutions of {@code A x = b}. The rows are made orthogonal in the
 * scales, anew whenever those change. Elimination with complete pivoting comes first, since
 * Gram-Schmidt alone would drown the coordinates of small scale in the rounding of the others.
 */
final class WeightedRows implements WeightedProjection {

  /** One projection and two of iterative refinement, since the rows are only nearly orthogonal. */
  private static final int PASSES = 3;

  private final Equations equations;
  private final double[][] rows;
  private final double[] sides;

  /** The scales for which the rows are orthonormal, and their square roots. */
  private final double[] scales;

  private final double[] roots;
  private int rank;

  WeightedRows(Equations equations) {
    this.equations = equations;
    rows = new double[equations.count()][equations.width];
    sides = new double[rows.length];
    scales = new double[equations.width];
    roots = new double[equations.width];
  }

  @Override
  public void project(double[] x, double[] newScales) {
    if (!Arrays.equals(scales, newScales)) {
      System.arraycopy(newScales, 0, scales, 0, scales.length);
      factorize();
    }
    for (int pass = 0; pass < PASSES; pass++) {
      for (int k = 0; k < rank; k++) {
        double residual = VectorMath.dot(rows[k], x) - sides[k];
        for (int i = 0; i < x.length; i++) {
          x[i] -= residual * (rows[k][i] * scales[i]);
        }
      }
    }
    equations.project(x);
  }

  private void factorize() {
    Arrays.setAll(roots, i -> Math.sqrt(scales[i]));
    for (int k = 0; k < rows.length; k++) {
      sides[k] = equations.copy(k, rows[k]);
      divide(k, VectorMath.norm(rows[k], 0, roots.length));
    }
    rank = 0;
    while (rank < equations.rank() && eliminateLargest()) {
      rank++;
    }
    for (int k = 0; k < rank; k++) {
      for (int earlier = 0; earlier < k; earlier++) {
        subtract(product(earlier, k), earlier, k);
      }
      divide(k, Math.sqrt(product(k, k)));
    }
  }

  /** Moves the row with the largest scaled entry to the front, and clears that column below it. */
  private boolean eliminateLargest() {
    int row = rank;
    int column = 0;
    double largest = 0;
    for (int k = rank; k < rows.length; k++) {
      for (int i = 0; i < roots.length; i++) {
        if (Math.abs(rows[k][i]) * roots[i] > largest) {
          largest = Math.abs(rows[k][i]) * roots[i];
          row = k;
          column = i;
        }
      }
    }
    double[] pivot = rows[row];
    double side = sides[row];
    rows[row] = rows[rank];
    sides[row] = sides[rank];
    rows[rank] = pivot;
    sides[rank] = side;
    for (int k = rank + 1; k < rows.length && largest > 0; k++) {
      subtract(rows[k][column] / pivot[column], rank, k);
    }
    return largest > 0;
  }

  /** Subtracts a multiple of one equation from another. What nearly cancels becomes exactly 0. */
  private void subtract(double factor, int source, int target) {
    double[] row = rows[target];
    for (int i = 0; i < row.length; i++) {
      double entry = row[i] - factor * rows[source][i];
      row[i] = Math.abs(entry) <= Equations.NOISE * Math.abs(row[i]) ? 0 : entry;
    }
    sides[target] -= factor * sides[source];
  }

  private double product(int first, int second) {
    double sum = 0;
    for (int i = 0; i < roots.length; i++) {
      sum += (rows[first][i] * roots[i]) * (rows[second][i] * roots[i]);
    }
    return sum;
  }

  private void divide(int k, double length) {
    if (length > 0) {
      for (int i = 0; i < roots.length; i++) {
        rows[k][i] /= length;
      }
      sides[k] /= length;
    }
  }
}
