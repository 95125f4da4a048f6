package dev.osga;

/** Watches a run, and may stop it. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Called on the solver's thread after the start is evaluated, after each iteration of the loop
   * and after each improver step, so every few evaluations.
   *
   * @return true to go on, false to end the run as {@link Status#STOPPED}
   */
  boolean onProgress(Progress progress);
}
