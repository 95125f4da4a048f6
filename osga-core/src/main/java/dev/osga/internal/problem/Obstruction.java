package dev.osga.internal.problem;

/**
 * A constraint has turned away a point that was better than the best. Until then a run ignores its
 * constraints, so that idle ones cost nothing.
 */
public final class Obstruction extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Obstruction() {
    super("a constraint is in the way", null, false, false);
  }
}
