package dev.osga.internal.problem;

import dev.osga.internal.geometry.Standing;

/** What the oracle knows of the constraints that a run has beside its domain. */
public interface Constraints {
  Constraints NONE = x -> Standing.FREE;

  /** Reads the constraints at a point of the domain, which is not kept. */
  Standing at(double[] x);

  /** Returns whether their slopes are true subgradients, from which bounds can be proved. */
  default boolean hasExactSlopes() {
    return true;
  }
}
