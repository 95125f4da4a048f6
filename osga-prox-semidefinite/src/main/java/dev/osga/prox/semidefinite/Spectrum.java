package dev.osga.prox.semidefinite;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Eigenvalues and eigenvectors of the symmetric part of square matrices of one size, from EJML's
 * symmetric QR algorithm. Matrices are finite, and stored row after row.
 */
final class Spectrum {
  private final int side;
  private final DMatrixRMaj scaled;
  private final EigenDecomposition_F64<DMatrixRMaj> withVectors;
  private final EigenDecomposition_F64<DMatrixRMaj> valuesOnly;
  private final CholeskyDecomposition_F64<DMatrixRMaj> cholesky;
  private final double[] values;

  Spectrum(int side) {
    this.side = side;
    scaled = new DMatrixRMaj(side, side);
    withVectors = DecompositionFactory_DDRM.eig(side, true, true);
    valuesOnly = DecompositionFactory_DDRM.eig(side, false, true);
    cholesky = DecompositionFactory_DDRM.chol(side, true);
    values = new double[side];
  }

  /** Returns whether all eigenvalues exceed a level, far more cheaply than finding them. */
  boolean exceeds(double level, double[] matrix) {
    double unit = load(matrix);
    for (int i = 0; i < side; i++) {
      scaled.add(i, i, -level / unit);
    }
    return cholesky.decompose(scaled);
  }

  double leastEigenvalue(double[] matrix) {
    findValues(valuesOnly, matrix);
    return Arrays.stream(values).min().orElseThrow();
  }

  /** Returns the eigenvalues, in an array that may be changed before {@link #compose}. */
  double[] decompose(double[] matrix) {
    findValues(withVectors, matrix);
    return values;
  }

  /**
   * Writes the matrix with the last eigenvectors and these eigenvalues, of which none is negative.
   */
  void compose(double[] eigenvalues, double[] matrix) {
    Arrays.fill(matrix, 0);
    for (int k = 0; k < side; k++) {
      if (eigenvalues[k] > 0) {
        double[] vector = withVectors.getEigenVector(k).data;
        for (int i = 0; i < side; i++) {
          double factor = eigenvalues[k] * vector[i];
          for (int j = 0; j <= i; j++) {
            matrix[i * side + j] += factor * vector[j];
          }
        }
      }
    }
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j * side + i] = matrix[i * side + j];
      }
    }
  }

  private void findValues(EigenDecomposition_F64<DMatrixRMaj> solver, double[] matrix) {
    double unit = load(matrix);
    if (!solver.decompose(scaled)) {
      throw new ArithmeticException(
          "the QR algorithm did not converge on a symmetric matrix of " + side + " rows");
    }
    Arrays.setAll(values, k -> unit * solver.getEigenvalue(k).real);
  }

  /** Loads the symmetric part in units of a power of two in which no square overflows. */
  private double load(double[] matrix) {
    System.arraycopy(matrix, 0, scaled.data, 0, matrix.length);
    symmetrize(scaled.data);
    double largest = Double.MIN_NORMAL;
    for (double entry : scaled.data) {
      largest = Math.max(largest, Math.abs(entry));
    }
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    for (int i = 0; i < matrix.length; i++) {
      scaled.data[i] /= unit;
    }
    return unit;
  }

  void symmetrize(double[] matrix) {
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < i; j++) {
        double mean = matrix[i * side + j] / 2 + matrix[j * side + i] / 2;
        matrix[i * side + j] = mean;
        matrix[j * side + i] = mean;
      }
    }
  }
}
