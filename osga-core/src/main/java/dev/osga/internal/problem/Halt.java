package dev.osga.internal.problem;

import dev.osga.Status;

/** Unwinds a run from wherever its end is noticed. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status status;
  private final String reason;

  public Halt(Status status, String reason) {
    super(reason, null, false, false);
    this.status = status;
    this.reason = reason;
  }

  public Status status() {
    return status;
  }

  public String reason() {
    return reason;
  }

  /** Returns whether the bounds that the run has proved still stand. */
  public boolean leavesCutsValid() {
    return status != Status.NOT_CONVEX
        && status != Status.UNBOUNDED
        && !reason.equals(Reasons.LOST_IN_ROUNDING)
        && !reason.equals(Reasons.NOISY_CONSTRAINT);
  }

  /** Returns whether the run was cut short from outside, with no finding about the problem. */
  public boolean isCutOff() {
    return switch (status) {
      case ITERATION_LIMIT, EVALUATION_LIMIT, TIME_LIMIT -> true;
      default -> false;
    };
  }
}
