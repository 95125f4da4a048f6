package dev.osga.spi;

/**
 * A heuristic that looks for better points between iterations of the OSGA loop. It needs no proof
 * of its own: nothing it does through {@link Search} can weaken the loop's guarantee.
 */
@FunctionalInterface
public interface Improver {
  /**
   * Prepares for one run and returns its step, which should spend a few evaluations each time it is
   * run. State belongs in the step, since runs on several threads may share the improver.
   */
  Runnable start(Search search);
}
