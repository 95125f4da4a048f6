package dev.osga;

/** Why a run ended. Whatever the status, the result holds the best point found. */
public enum Status {
  /** The value is proved to be within the tolerance of the minimum. */
  CERTIFIED,
  /** An estimate puts the value within the tolerance of the minimum, with no proof. */
  CONVERGED,
  /** The value fell to the target. */
  TARGET_REACHED,
  /** The limit on iterations was reached. */
  ITERATION_LIMIT,
  /** The limit on evaluations was reached. */
  EVALUATION_LIMIT,
  /** The limit on time was reached. */
  TIME_LIMIT,
  /** The progress listener asked to stop. */
  STOPPED,
  /** The thread was interrupted. Its interrupt flag is still set. */
  INTERRUPTED,
  /** Progress ceased before the tolerance could be confirmed. */
  STALLED,
  /** The objective is unbounded below on the domain. */
  UNBOUNDED,
  /** The objective is bounded below, but falls for ever along a ray: no point attains the bound. */
  NO_MINIMUM,
  /** A value lay below a cut: f is not convex, a subgradient is wrong or mu is too large. */
  NOT_CONVEX;

  /** Returns whether this is {@link #CERTIFIED} or {@link #CONVERGED}. */
  public boolean isSolved() {
    return this == CERTIFIED || this == CONVERGED;
  }
}
