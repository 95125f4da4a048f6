package dev.osga.internal.problem;

import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;

/** Ends a run whose best point has run off to infinity. */
public final class Horizon {
  /** Shares of the distance: where the value is noted, and past which no minimum is expected. */
  private static final double HALFWAY = 1e-50;

  private static final double MOST_OF_THE_WAY = 1e-25;

  private final Geometry geometry;
  private final Budget budget;
  private final Best best;
  private final double distance;
  private double valueHalfwayOut = Double.NaN;

  Horizon(Geometry geometry, Budget budget, Best best) {
    this.geometry = geometry;
    this.budget = budget;
    this.best = best;
    distance = Geometry.FAR * Math.max(1, Vectors.norm(best.start));
  }

  /** Notes a new best point of the given norm. */
  void watch(double size, double valueBefore) {
    if (size > HALFWAY * distance && Double.isNaN(valueHalfwayOut)) {
      valueHalfwayOut = valueBefore;
    }
    if (size > distance) {
      throw runaway();
    }
  }

  /** Returns whether the best point is too far out for any minimum to lie there. */
  public boolean isRunningAway() {
    return !Double.isNaN(valueHalfwayOut)
        && Vectors.norm(best.x) > MOST_OF_THE_WAY * distance
        && geometry.diameter() >= Geometry.FAR;
  }

  public Halt runaway() {
    return best.isNegligible(valueHalfwayOut - best.value)
        ? budget.halt(Status.NO_MINIMUM, Reasons.NO_MINIMUM)
        : budget.halt(Status.UNBOUNDED, Reasons.UNBOUNDED);
  }
}
