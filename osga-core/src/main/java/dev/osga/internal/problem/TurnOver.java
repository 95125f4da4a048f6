package dev.osga.internal.problem;

/** Ends an improver's step, as this iteration of the loop has no evaluation left for it. */
public final class TurnOver extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TurnOver() {
    super("this iteration's evaluations are spent", null, false, false);
  }
}
