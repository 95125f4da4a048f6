package dev.osga.internal.problem;

import dev.osga.Status;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Counts the work of a solve, and ends its present run at a limit. */
public final class Budget {
  private final Settings settings;
  private final long began = System.nanoTime();
  private long evaluations;
  private long evaluationsBeforeRun;
  private long iterations;
  private long turnEnd = Long.MAX_VALUE;

  // Remembered so that the run ends even if an improver swallows the exception.
  private @Nullable Halt halt;

  public Budget(Settings settings) {
    this.settings = settings;
  }

  public void beginRun() {
    evaluationsBeforeRun = evaluations;
    halt = null;
  }

  /** Returns those of the present run, by which its methods pace themselves. */
  public long evaluations() {
    return evaluations - evaluationsBeforeRun;
  }

  public long allEvaluations() {
    return evaluations;
  }

  public long iterations() {
    return iterations;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  /** Returns the time until the limit, which is positive even if that has passed. */
  public Duration timeLeft() {
    return Duration.ofNanos(Math.max(1, settings.maxNanos() - (System.nanoTime() - began)));
  }

  /** Returns the exception that ends the run, for the caller to throw. */
  public Halt halt(Status status, String reason) {
    halt = new Halt(status, reason);
    return halt;
  }

  public void rethrowHalt() {
    if (halt != null) {
      throw halt;
    }
  }

  /** Runs an improver's step, and cuts it short if it asks for more evaluations than these. */
  public void ration(long allowed, Runnable step) {
    turnEnd = evaluations + allowed;
    try {
      step.run();
    } catch (TurnOver expected) {
      // The improver goes on in the next iteration.
    } finally {
      turnEnd = Long.MAX_VALUE;
    }
  }

  /** Counts an evaluation. The first is always granted, so that there is a result. */
  void chargeEvaluation() {
    if (evaluations > 0) {
      checkClock();
    }
    if (evaluations >= settings.maxEvaluations()) {
      throw halt(Status.EVALUATION_LIMIT, limitReason("evaluations"));
    }
    if (evaluations >= turnEnd) {
      throw new TurnOver();
    }
    evaluations++;
  }

  /** Ends the run if its thread is interrupted or its time is up. */
  void checkClock() {
    rethrowHalt();
    if (Thread.currentThread().isInterrupted()) {
      throw halt(Status.INTERRUPTED, "The thread was interrupted.");
    }
    if (settings.maxNanos() < Long.MAX_VALUE && System.nanoTime() - began >= settings.maxNanos()) {
      throw halt(Status.TIME_LIMIT, limitReason("time"));
    }
  }

  public void requireIteration() {
    if (iterations >= settings.maxIterations()) {
      throw halt(Status.ITERATION_LIMIT, limitReason("iterations"));
    }
  }

  public void countIteration() {
    iterations++;
  }

  private static String limitReason(String what) {
    return "The limit on " + what + " was reached; raise it or loosen the tolerance.";
  }
}
