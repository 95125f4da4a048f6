package dev.osga.internal.geometry;

import org.jspecify.annotations.Nullable;

/**
 * How a point stands with the constraints {@code c(x) in C}, at the run's present multipliers y.
 * The defaults are those of a run without any.
 */
public interface Standing {
  Standing FREE = new Standing() {};

  /** Returns the largest relative violation; infinite if the function of a constraint is. */
  default double violation() {
    return 0;
  }

  /** Returns whether the violation is within the feasibility tolerance. */
  default boolean holds() {
    return true;
  }

  /**
   * Returns the exact penalty {@code 2 <|y|, |excess|>}. Half of it is what f may owe to the
   * violation, and the other half makes a feasible point of the same worth the better one.
   */
  default double price() {
    return 0;
  }

  /** Probes the active functions nearby, and returns what their errors are worth at y. */
  default double priceOfNoise(Geometry geometry) {
    return 0;
  }

  /** Adds a multiple of the slope of {@code <y, c(x)>}, their term in the Lagrangian. */
  default void addSlope(double factor, double[] sum) {}

  /** Returns which function gave NaN, as the start of a message; or null. */
  default @Nullable String fault() {
    return null;
  }
}
