package dev.osga.constraints.internal.feasibility;

import dev.osga.constraints.internal.problem.Position;

/** Ends a run whose constraints nothing meets. */
public final class Conflict extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The point of least violation. */
  public final transient Position position;

  /** For each constraint, a number for each of its values that is not 0 if it takes part. */
  public final double[][] parts;

  Conflict(Position position, double[][] parts) {
    super(null, null, false, false);
    this.position = position;
    this.parts = parts;
  }
}
