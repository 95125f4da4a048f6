package dev.osga.internal.improve;

/** An improver as the scheduler sees it. */
interface Stepper {
  /** Returns whether it has something to try. */
  boolean isReady();

  /** Spends a few evaluations, and not many more than a line search does. */
  void step();
}
