package dev.osga.prox.semidefinite;

import dev.osga.spi.VectorMath;
import java.util.Arrays;

/** The cone of positive semidefinite matrices. */
final class ConeRegion extends SpectralRegion {
  ConeRegion(int side) {
    super(side);
  }

  @Override
  double projectEigenvalues(double[] eigenvalues, double unit) {
    Arrays.setAll(eigenvalues, k -> Math.max(0, eigenvalues[k]));
    return unit;
  }

  @Override
  boolean allowsTrace(double trace, double share) {
    return trace >= 0;
  }

  @Override
  public double lower(int i) {
    return isDiagonal(i) ? 0 : Double.NEGATIVE_INFINITY;
  }

  /** The cone is its own dual: a semidefinite slope is least at 0, and any other has no minimum. */
  @Override
  public double linearMinimum(double[] h, double[] origin) {
    return isSurelyDefinite(h) ? -VectorMath.dot(h, origin) : super.linearMinimum(h, origin);
  }
}
