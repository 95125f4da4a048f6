package dev.osga.internal.improve;

/** An improver as the scheduler sees it. */
interface Stepper {
  /** Returns whether it has something to try. */
  boolean isReady();

  /** Returns its least claim on the evaluations, where the improver that gains fastest has 1. */
  default double leastWeight() {
    return 0.25;
  }

  /** Spends a few evaluations, and not many more than a line search does. */
  void step();
}
