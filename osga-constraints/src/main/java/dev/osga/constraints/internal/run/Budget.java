package dev.osga.constraints.internal.run;

import dev.osga.Osga;
import dev.osga.Status;
import java.time.Duration;

/** Counts the work of a whole solve, and ends it at a limit. */
public final class Budget {
  private final Osga options;
  private final long maxNanos;
  private final long began = System.nanoTime();
  private long evaluations;
  private long iterations;

  public Budget(Osga options) {
    this.options = options;
    maxNanos = options.maxTime().toNanos();
  }

  public long evaluations() {
    return evaluations;
  }

  public long iterations() {
    return iterations;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  /** Ends the run if its thread is interrupted or its time is up. */
  public void checkClock() {
    if (Thread.currentThread().isInterrupted()) {
      throw new Halt(Status.INTERRUPTED, "The thread was interrupted.");
    }
    if (System.nanoTime() - began >= maxNanos) {
      throw Halt.limit(Status.TIME_LIMIT, "time");
    }
  }

  /** Counts a call of the objective. The first is always granted, so that there is a result. */
  public void chargeEvaluation() {
    if (evaluations > 0) {
      checkClock();
    }
    if (evaluations >= options.maxEvaluations()) {
      throw Halt.limit(Status.EVALUATION_LIMIT, "evaluations");
    }
    evaluations++;
  }

  public void chargeIteration() {
    if (iterations >= options.maxIterations()) {
      throw Halt.limit(Status.ITERATION_LIMIT, "iterations");
    }
    iterations++;
  }
}
