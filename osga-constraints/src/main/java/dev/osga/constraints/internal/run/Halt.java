package dev.osga.constraints.internal.run;

import dev.osga.Status;

/** Ends a run from wherever it is. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status status;
  private final String reason;

  public Halt(Status status, String reason) {
    super(reason, null, false, false);
    this.status = status;
    this.reason = reason;
  }

  public static Halt unbounded() {
    return new Halt(
        Status.UNBOUNDED,
        "The objective falls without bound; add a constraint or a penalty, or check its sign.");
  }

  public static Halt notConvex() {
    return new Halt(
        Status.NOT_CONVEX,
        "A value lay below a cut; check that the objective and the constraints are convex, and"
            + " that their subgradients are right.");
  }

  public static Halt stalled() {
    return new Halt(
        Status.STALLED,
        "Progress ceased before the tolerances could be confirmed; loosen them, rescale the"
            + " variables, or check the subgradients.");
  }

  static Halt limit(Status status, String what) {
    return new Halt(
        status, "The limit on " + what + " was reached; raise it or loosen the tolerance.");
  }

  public Status status() {
    return status;
  }

  public String reason() {
    return reason;
  }
}
