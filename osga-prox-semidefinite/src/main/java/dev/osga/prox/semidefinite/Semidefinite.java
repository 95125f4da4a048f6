package dev.osga.prox.semidefinite;

import dev.osga.Domain;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.Region;

/**
 * Symmetric matrices without a negative eigenvalue: covariances, kernels and density matrices.
 *
 * <p>A point is a full k by k matrix, row after row, so the dimension is a square. Entry (i, j) is
 * {@code x[i * k + j]}. An objective may read either triangle or both, as long as its subgradient
 * says which.
 *
 * <p>A projection costs one eigendecomposition, O(k^3), and gives an exactly symmetric matrix. A
 * point counts as inside if it is so to one part in 1e12 of its trace.
 */
public final class Semidefinite {
  private static final Domain CONE = new Matrices(Double.NaN);

  private Semidefinite() {}

  /** Returns the cone of all such matrices. Its text form is {@code semidefinite}. */
  public static Domain cone() {
    return CONE;
  }

  /**
   * Returns those with a given trace (the spectraplex), as {@code semidefinite:trace=T} does. This
   * set is bounded, so a run on it can prove its result.
   *
   * @param trace positive and finite
   */
  public static Domain withTrace(double trace) {
    if (!(trace > 0 && Double.isFinite(trace))) {
      throw new IllegalArgumentException("the trace must be positive and finite, but is " + trace);
    }
    return new Matrices(trace);
  }

  /** A trace of NaN stands for any. */
  private record Matrices(double trace) implements Domain {
    @Override
    public Region region(int dimension) {
      int side = (int) Math.sqrt(dimension);
      if (side * side != dimension) {
        throw new IllegalArgumentException(
            "a semidefinite matrix of k rows has k * k coordinates, row after row, but the problem"
                + " has "
                + dimension
                + "; give the full square, not one triangle");
      }
      return Double.isNaN(trace) ? new ConeRegion(side) : new TraceRegion(side, trace);
    }

    @Override
    public String toString() {
      return "semidefinite" + (Double.isNaN(trace) ? "" : ":trace=" + DomainOptions.format(trace));
    }
  }
}
