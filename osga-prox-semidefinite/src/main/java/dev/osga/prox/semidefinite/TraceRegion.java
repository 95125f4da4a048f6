package dev.osga.prox.semidefinite;

import dev.osga.spi.VectorMath;
import java.util.Arrays;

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
  double projectEigenvalues(double[] eigenvalues, double unit) {
    // A common shift changes nothing, and those more than the trace below the largest end at 0.
    double largest = Arrays.stream(eigenvalues).max().orElseThrow();
    Arrays.setAll(eigenvalues, k -> Math.max(-trace, (eigenvalues[k] - largest) * unit));
    VectorMath.projectOnSimplex(eigenvalues, trace, scratch);
    return 1;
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
