package dev.osga.internal.problem;

import dev.osga.internal.geometry.Geometry;
import dev.osga.spi.Surrogate;

/**
 * What every part of one run shares.
 *
 * @param hasExactSlopes whether its slopes are true subgradients, from which bounds can be proved
 */
public record Problem(
    Settings settings,
    Geometry geometry,
    Surrogate surrogate,
    boolean isBlackBox,
    boolean hasExactSlopes,
    Budget budget,
    Best best,
    Oracle oracle,
    ConvexityCheck convexity)
    implements ProblemView {

  /** The dimension at which a dense step takes about a millisecond. */
  private static final int MAX_SMALL = 500;

  @Override
  public boolean isSmall() {
    return dimension() <= MAX_SMALL;
  }

  @Override
  public long evaluations() {
    return budget.evaluations();
  }

  @Override
  public double allowedGap() {
    return settings.allowedGap(best.value);
  }
}
