package dev.osga.prox.semidefinite;

import dev.osga.spi.Region;
import dev.osga.spi.VectorMath;
import java.util.Arrays;

/**
 * Semidefinite matrices whose eigenvalues lie in a given set. The projection takes the symmetric
 * part, keeps its eigenvectors and projects its eigenvalues; for the cone, see Higham, Computing a
 * nearest symmetric positive semidefinite matrix (1988).
 */
abstract class SpectralRegion extends Region {
  /** The share of the trace by which a point of the set may miss each condition. */
  static final double SLACK = 1e-12;

  /** The error of a computed eigenvalue, for each row and relative to the Frobenius norm. */
  private static final double EIGENVALUE_ERROR = 0x1p-50;

  private final int side;
  private final Spectrum spectrum;

  SpectralRegion(int side) {
    super(side * side);
    this.side = side;
    spectrum = new Spectrum(side);
  }

  /** Projects eigenvalues that are given in multiples of a unit, and returns their new unit. */
  abstract double projectEigenvalues(double[] eigenvalues, double unit);

  /** Returns whether the set allows this trace, give or take a share of it. */
  abstract boolean allowsTrace(double trace, double share);

  @Override
  public final void project(double[] x) {
    // A search may overflow, and finds that out from the point that it gets back.
    if (!isFinite(x)) {
      return;
    }
    spectrum.symmetrize(x);
    if (!(allowsTrace(trace(x, 1), side * EIGENVALUE_ERROR) && spectrum.exceeds(0, x))) {
      double[] eigenvalues = spectrum.decompose(x);
      spectrum.compose(projectEigenvalues(eigenvalues, spectrum.unit()), eigenvalues, x);
    }
  }

  @Override
  public final boolean contains(double[] x) {
    double margin = trace(x, SLACK) + Double.MIN_NORMAL;
    return isFinite(x)
        && allowsTrace(trace(x, 1), SLACK)
        && isSymmetric(x, margin)
        && spectrum.exceeds(-margin, x);
  }

  /** Returns a number that no eigenvalue of the symmetric part of h is below. */
  final double eigenvalueFloor(double[] h) {
    double size = norm(h);
    return Double.isFinite(size)
        ? spectrum.leastEigenvalue(h) - side * EIGENVALUE_ERROR * size
        : Double.NEGATIVE_INFINITY;
  }

  /** Returns whether the symmetric part of h is positive definite beyond rounding. */
  final boolean isSurelyDefinite(double[] h) {
    double size = norm(h);
    return Double.isFinite(size) && spectrum.exceeds(side * EIGENVALUE_ERROR * size, h);
  }

  final boolean isDiagonal(int index) {
    return index % (side + 1) == 0;
  }

  private boolean isSymmetric(double[] x, double margin) {
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(x[i * side + j] - x[j * side + i]) > margin) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns a share of the trace, which may be finite where the whole is not. */
  private double trace(double[] x, double share) {
    double trace = 0;
    for (int i = 0; i < x.length; i += side + 1) {
      trace += share * x[i];
    }
    return trace;
  }

  private static boolean isFinite(double[] x) {
    return Double.isFinite(norm(x)) || Arrays.stream(x).allMatch(Double::isFinite);
  }

  private static double norm(double[] x) {
    return VectorMath.norm(x, 0, x.length);
  }
}
