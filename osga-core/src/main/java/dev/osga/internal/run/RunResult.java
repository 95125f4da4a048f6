package dev.osga.internal.run;

import dev.osga.Osga;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.internal.geometry.CallWeights;
import dev.osga.internal.problem.Budget;
import dev.osga.internal.problem.Reasons;
import dev.osga.internal.proof.LocalBound;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;

/**
 * The outcome of a run, or of a {@link Solve}. Any change to it voids the nearby bound and the
 * weights of the calls.
 *
 * @param violation NaN if there were no constraints
 */
@SuppressWarnings("ArrayRecordComponent") // The array is private to the record.
public record RunResult(
    double[] point,
    double value,
    double lowerBound,
    LocalBound nearby,
    double violation,
    double eta,
    Status status,
    String message,
    long iterations,
    long evaluations,
    long projections,
    Duration elapsed,
    CallWeights calls,
    long nans)
    implements Result {
  /** A gap of this share of the value comes from a floor or the domain, and not from the run. */
  private static final double USELESS_GAP = 0.1;

  /** Returns this with its point in other variables. */
  public RunResult at(double[] other) {
    return with(other, value, lowerBound, LocalBound.NONE, status, message);
  }

  public RunResult withBound(double bound) {
    return with(point, value, bound, LocalBound.NONE, status, message);
  }

  public RunResult withNearby(LocalBound bound) {
    return with(point, value, lowerBound, bound, status, message);
  }

  public RunResult ending(Status verdict, String reason) {
    return with(point, value, lowerBound, LocalBound.NONE, verdict, reason);
  }

  /** Returns the outcome after a further run, given its value and bound in this objective. */
  public RunResult then(RunResult run, double newValue, double newBound, Osga options) {
    double bound = Math.min(newValue, Math.max(lowerBound, newBound));
    RunResult next = run.with(run.point, newValue, bound, LocalBound.NONE, run.status, run.message);
    if (!run.status.isSolved()) {
      return next;
    }
    double allowed =
        Math.max(options.tolerance() * Math.abs(newValue), options.absoluteTolerance());
    Status unproved = options.proof() == Proof.REQUIRED ? Status.STALLED : Status.CONVERGED;
    return newValue - bound <= allowed
        ? next.ending(Status.CERTIFIED, Reasons.CERTIFIED)
        : next.ending(unproved, unproved.isSolved() ? Reasons.converged(true) : Reasons.STALLED);
  }

  private RunResult with(
      double[] x, double f, double bound, LocalBound local, Status verdict, String reason) {
    return new RunResult(
        x,
        f,
        bound,
        local,
        violation,
        eta,
        verdict,
        reason,
        iterations,
        evaluations,
        projections,
        elapsed,
        CallWeights.NONE,
        nans);
  }

  RunResult after(Budget budget, long allProjections) {
    return new RunResult(
        point,
        value,
        lowerBound,
        nearby,
        violation,
        eta,
        status,
        message,
        budget.iterations(),
        budget.allEvaluations(),
        allProjections,
        budget.elapsed(),
        calls,
        nans);
  }

  @Override
  public double[] point() {
    return point.clone();
  }

  @Override
  public double lowerBoundWithin(double distance) {
    return Math.max(
        Result.super.lowerBoundWithin(distance), Math.min(value, nearby.within(distance)));
  }

  @Override
  public Map<Long, Double> cutWeights() {
    return calls.toMap();
  }

  @Override
  public String summary() {
    StringBuilder text = new StringBuilder(status + ": " + message);
    line(text, "value", "%.12g", value);
    if (lowerBound == Double.NEGATIVE_INFINITY) {
      line(text, "lower bound", "none");
    } else if (status == Status.CONVERGED
        && value - lowerBound > Math.max(USELESS_GAP * Math.abs(value), nearby.allowedGap())) {
      line(text, "lower bound", "none of any use");
    } else {
      line(text, "lower bound", "%.12g (gap %.2g)", lowerBound, value - lowerBound);
    }
    text.append(status == Status.CONVERGED ? nearby.describe(value) : "");
    if (Double.isNaN(violation)) {
      line(text, "eta", "%.3g", eta);
    } else {
      line(text, "violation", "%.2g", violation);
    }
    line(
        text,
        "work",
        "%d evaluations, %s%d iterations, %.3f s",
        evaluations,
        projections > 1 ? projections + " projections, " : "",
        iterations,
        elapsed.toNanos() / 1e9);
    if (nans > 0) {
      line(text, "note", "stepped back from NaN at %d of the points", nans);
    }
    return text.toString();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
  private static void line(StringBuilder text, String label, String format, Object... values) {
    text.append(String.format("%n%-13s", label)).append(String.format(Locale.ROOT, format, values));
  }

  @Override
  public String toString() {
    return summary();
  }
}
