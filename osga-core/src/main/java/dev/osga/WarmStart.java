package dev.osga;

import dev.osga.internal.run.Lesson;

/**
 * Carries what one run has learnt to the next run on a related problem, such as the next round of
 * multipliers. Pass the same instance to each {@link Osga#minimize(Objective, double[],
 * WarmStart)}, usually with the last point as the start.
 *
 * <p>It holds the curvature: up to 30 vectors, or the matrix of full BFGS if the run came to that;
 * of a function with kinks, how far the minimiser moved. It holds no cut, so an unrelated problem
 * costs only evaluations and never gives a false bound. A problem of another dimension starts cold.
 * One run at a time may use an instance.
 */
public final class WarmStart {
  final Lesson lesson;

  /** Creates one that knows nothing yet. */
  public WarmStart() {
    this(new Lesson());
  }

  private WarmStart(Lesson lesson) {
    this.lesson = lesson;
  }

  /** Returns an independent one that knows the same, as for each branch of a search. */
  public WarmStart copy() {
    return new WarmStart(lesson.copy());
  }
}
