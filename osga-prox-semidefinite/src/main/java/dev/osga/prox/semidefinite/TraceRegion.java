package dev.osga.prox.semidefinite;

import dev.osga.spi.VectorMath;

/** The spectraplex: semidefinite matrices whose eigenvalues lie in a simplex. */
final class TraceRegion extends SpectralRegion {
  private final double trace;
  private final double[] scratch;

  TraceRegion(int side, double trace) {
    super(side);
    this.trace = trace;
    scratch = new double[side];
  }

  @Override
  void projectEigenvalues(double[] eigenvalues) {
    VectorMath.projectOnSimplex(eigenvalues, trace, scratch);
  }

  @Override
  boolean allowsTrace(double found, double share) {
    return Math.abs(found - trace) <= share * trace;
  }

  @Override
  public double lower(int i) {
    return isDiagonal(i) ? 0 : -upper(i);
  }

  @Override
  public double upper(int i) {
    // An entry off the diagonal is at most the mean of two on it.
    return (isDiagonal(i) ? trace : trace / 2) * (1 + SLACK);
  }

  /** The minimum puts the whole trace on the eigenvector of the least eigenvalue. */
  @Override
  public double linearMinimum(double[] h, double[] origin) {
    return trace * eigenvalueFloor(h) - VectorMath.dot(h, origin);
  }
}
