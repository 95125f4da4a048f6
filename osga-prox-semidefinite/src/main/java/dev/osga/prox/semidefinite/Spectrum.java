package dev.osga.prox.semidefinite;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.TridiagonalSimilarDecomposition_F64;

/**
 * Eigenvalues and eigenvectors of the symmetric part of square matrices of one size. EJML reduces
 * it to tridiagonal form for {@link TridiagonalQr}. Matrices are finite, and stored row after row.
 */
final class Spectrum {
  private static final double[][] NO_VECTORS = {};

  private final int side;
  private final DMatrixRMaj scaled;
  private final DMatrixRMaj basis;
  private final TridiagonalSimilarDecomposition_F64<DMatrixRMaj> tridiagonal;
  private final CholeskyDecomposition_F64<DMatrixRMaj> cholesky;
  private final double[] values;
  private final double[] offDiagonal;
  private final double[][] vectors;

  /** The power of two by which the last matrix was divided, so that nothing overflows. */
  private double unit;

  Spectrum(int side) {
    this.side = side;
    scaled = new DMatrixRMaj(side, side);
    basis = new DMatrixRMaj(side, side);
    tridiagonal = DecompositionFactory_DDRM.tridiagonal(side);
    cholesky = DecompositionFactory_DDRM.chol(side, true);
    values = new double[side];
    offDiagonal = new double[side];
    vectors = new double[side][side];
  }

  /** Returns whether all eigenvalues exceed a level, far more cheaply than finding them. */
  boolean exceeds(double level, double[] matrix) {
    load(matrix);
    for (int i = 0; i < side; i++) {
      scaled.add(i, i, -level / unit);
    }
    return cholesky.decompose(scaled);
  }

  double leastEigenvalue(double[] matrix) {
    reduce(matrix);
    TridiagonalQr.diagonalize(values, offDiagonal, NO_VECTORS);
    return unit * Arrays.stream(values).min().orElseThrow();
  }

  /** Returns the eigenvalues in multiples of {@link #unit}, in an array that may be changed. */
  double[] decompose(double[] matrix) {
    reduce(matrix);
    tridiagonal.getQ(basis, true);
    for (int k = 0; k < side; k++) {
      System.arraycopy(basis.data, k * side, vectors[k], 0, side);
    }
    TridiagonalQr.diagonalize(values, offDiagonal, vectors);
    return values;
  }

  double unit() {
    return unit;
  }

  /**
   * Writes a multiple of the matrix with the last eigenvectors and these eigenvalues, of which none
   * is negative.
   */
  void compose(double factor, double[] eigenvalues, double[] matrix) {
    Arrays.fill(matrix, 0);
    for (int k = 0; k < side; k++) {
      if (eigenvalues[k] > 0) {
        double[] vector = vectors[k];
        for (int i = 0; i < side; i++) {
          double weight = eigenvalues[k] * vector[i];
          for (int j = 0; j <= i; j++) {
            matrix[i * side + j] += weight * vector[j];
          }
        }
      }
    }
    for (int i = 0; i < side; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i * side + j] *= factor;
        matrix[j * side + i] = matrix[i * side + j];
      }
    }
  }

  private void reduce(double[] matrix) {
    load(matrix);
    tridiagonal.decompose(scaled);
    tridiagonal.getDiagonal(values, offDiagonal);
  }

  /** Loads the symmetric part, with its largest entry scaled to about 1. */
  private void load(double[] matrix) {
    System.arraycopy(matrix, 0, scaled.data, 0, matrix.length);
    symmetrize(scaled.data);
    double largest = Double.MIN_NORMAL;
    for (double entry : scaled.data) {
      largest = Math.max(largest, Math.abs(entry));
    }
    unit = Math.scalb(1.0, Math.getExponent(largest));
    for (int i = 0; i < matrix.length; i++) {
      scaled.data[i] /= unit;
    }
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
