package dev.osga.internal.run;

import dev.osga.Osga;
import java.time.Duration;

/** A further run within one solve: a round of multipliers, or a fit that refines another. */
public final class FollowUp {
  private FollowUp() {}

  /**
   * Returns a copy of the options with what the solve has left of its limits. It has no target and
   * no listener, which speak of the solve's own function.
   */
  public static Osga.Builder of(
      Osga.Builder options, long evaluations, long iterations, Duration elapsed) {
    Osga limits = options.build();
    Duration left = limits.maxTime().minus(elapsed);
    return options
        .copy()
        .maxIterations(limits.maxIterations() - iterations)
        .maxEvaluations(Math.max(1, limits.maxEvaluations() - evaluations))
        .maxTime(left.isNegative() || left.isZero() ? Duration.ofNanos(1) : left)
        .target(Double.NEGATIVE_INFINITY)
        .listener(progress -> true);
  }
}
