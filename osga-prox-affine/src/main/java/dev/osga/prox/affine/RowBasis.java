package dev.osga.prox.affine;

import dev.osga.spi.VectorMath;
import java.util.Arrays;

/**
 * Orthonormalises equations by modified Gram-Schmidt with pivoting and one reorthogonalisation
 * (Golub and Van Loan, Matrix Computations, chapter 5). The most independent row goes next, so that
 * a nearly dependent one does not spoil the basis for the others.
 */
final class RowBasis {

  /** Dependent equations that disagree by more than this share contradict each other. */
  private static final double INCONSISTENT = 1e-10;

  private final double[][] vectors;
  private final double[] levels;
  private int rank;

  RowBasis(double[][] a, double[] b) {
    vectors = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    levels = b.clone();
    for (int k = 0; k < a.length; k++) {
      normalize(k);
    }
    while (rank < a.length && takeLongest()) {
      for (int k = 0; k < rank; k++) {
        eliminate(k, rank);
      }
      normalize(rank);
      for (int k = rank + 1; k < a.length; k++) {
        eliminate(rank, k);
      }
      rank++;
    }
    double distance = VectorMath.norm(levels, 0, rank);
    if (!Double.isFinite(distance)) {
      throw new IllegalArgumentException("the solutions are too large for doubles; rescale them");
    }
    for (int k = rank; k < a.length; k++) {
      if (Math.abs(levels[k]) > INCONSISTENT * distance) {
        throw new IllegalArgumentException(
            "the affine set is empty: its equations contradict each other; mend or drop one");
      }
    }
  }

  static void subtract(double factor, double[] v, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] -= factor * v[i];
    }
  }

  double[][] vectors() {
    return Arrays.copyOf(vectors, rank);
  }

  double[] levels() {
    return Arrays.copyOf(levels, rank);
  }

  /** Moves the longest remaining row to the front, and returns whether it is independent. */
  private boolean takeLongest() {
    int longest = rank;
    double most = 0;
    for (int k = rank; k < vectors.length; k++) {
      double length = length(k);
      if (length > most) {
        most = length;
        longest = k;
      }
    }
    double[] vector = vectors[longest];
    double level = levels[longest];
    vectors[longest] = vectors[rank];
    levels[longest] = levels[rank];
    vectors[rank] = vector;
    levels[rank] = level;
    return most > Equations.SLACK;
  }

  private void eliminate(int unit, int from) {
    double component = VectorMath.dot(vectors[unit], vectors[from]);
    subtract(component, vectors[unit], vectors[from]);
    levels[from] -= component * levels[unit];
  }

  private void normalize(int k) {
    double length = length(k);
    if (length > 0) {
      double[] vector = vectors[k];
      Arrays.setAll(vector, i -> vector[i] / length);
      levels[k] /= length;
    }
  }

  private double length(int k) {
    return VectorMath.norm(vectors[k], 0, vectors[k].length);
  }
}
