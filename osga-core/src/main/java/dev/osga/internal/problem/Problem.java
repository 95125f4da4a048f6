package dev.osga.internal.problem;

import dev.osga.internal.geometry.Geometry;
import dev.osga.spi.Surrogate;

/**
 * What every part of one run shares.
 *
 * @param isBlackBox whether the loss is a bare function, of unknown smoothness and scaling
 * @param hasExactSlopes whether its slopes are true subgradients, from which bounds can be proved
 */
public record Problem(
    Settings settings,
    Geometry geometry,
    Surrogate surrogate,
    boolean isBlackBox,
    boolean hasExactSlopes,
    Tolerance tolerance,
    Budget budget,
    Best best,
    Oracle oracle,
    ConvexityCheck convexity) {

  /** The dimension at which a dense step takes about a millisecond. */
  private static final int MAX_SMALL = 500;

  /** Returns whether a dense model is affordable, which can flatten any slope. */
  public boolean isSmall() {
    return dimension() <= MAX_SMALL;
  }

  public int dimension() {
    return geometry.dimension;
  }

  public long evaluations() {
    return budget.evaluations();
  }

  /** Returns the error that the tolerances accept in the best value. */
  public double allowedGap() {
    return tolerance.allowedGap(best.value);
  }
}
