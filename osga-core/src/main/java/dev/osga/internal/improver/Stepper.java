package dev.osga.internal.improver;

import dev.osga.internal.geometry.Sample;
import org.jspecify.annotations.Nullable;

/** An improver as the scheduler sees it. It reaches the run only through its {@link Host}. */
public interface Stepper {
  /** Returns whether it has something to try. */
  boolean isReady();

  /** Spends a few evaluations, and not many more than a line search does. */
  void step();

  /** Returns whether it is in a long move that pays off only at its end, and so must not be cut. */
  default boolean isInMidMove() {
    return false;
  }

  /** Returns the fall in f that it sees ahead, if its gains come in bursts; by default 0. */
  default double expectedGain() {
    return 0;
  }

  /** Returns about how many multiplications it has done, beyond a few passes over x a step. */
  default double work() {
    return 0;
  }

  /** Sees a finite sample that any part of the run has evaluated, and may copy it. */
  default void observe(Sample sample) {}

  /** Returns what a related run could begin from, or null. It may guide steps, never cuts. */
  default @Nullable Object lesson() {
    return null;
  }

  /** Returns a point like the answer but exactly on its bounds, to try in its place; or null. */
  default double @Nullable [] tidiedAnswer() {
    return null;
  }

  /** Returns the cut that best sums up its work so far, for the loop to adopt; or null. */
  default @Nullable Sample cut() {
    return null;
  }
}
