package dev.osga.models.fitting;

import com.google.common.primitives.Ints;
import dev.osga.Osga;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.internal.problem.Reasons;
import dev.osga.internal.proof.LocalBound;
import dev.osga.internal.run.RunResult;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

/**
 * The outcome of a fit, which may have taken several runs.
 *
 * @param divergingColumns the columns whose coefficients grow without end, the strongest first
 * @param nearby what is proved about the point; nothing, once it or the problem has been changed
 */
@SuppressWarnings("ArrayRecordComponent") // The accessors copy.
public record ModelResult(
    double[] point,
    double value,
    double lowerBound,
    double eta,
    Status status,
    String message,
    long iterations,
    long evaluations,
    long projections,
    Duration elapsed,
    int[] divergingColumns,
    LocalBound nearby)
    implements Result {
  /** A gap of this share of the value comes from the floor of the loss, not from the fit. */
  private static final double USELESS_GAP = 0.1;

  private static final int MOST_NAMED = 5;

  /** Returns the outcome of one run. */
  static ModelResult of(Result run) {
    return new ModelResult(
        run.point(),
        run.value(),
        run.lowerBound(),
        run.eta(),
        run.status(),
        run.message(),
        run.iterations(),
        run.evaluations(),
        run.projections(),
        run.elapsed(),
        new int[0],
        LocalBound.NONE);
  }

  /**
   * Returns a copy of the solver with what these runs have left of its limits. It has no target and
   * no listener, which speak of the first objective.
   */
  Osga.Builder remainderOf(Osga.Builder solver) {
    Osga limits = solver.build();
    Duration left = limits.maxTime().minus(elapsed);
    return solver
        .copy()
        .maxIterations(limits.maxIterations() - iterations)
        .maxEvaluations(Math.max(1, limits.maxEvaluations() - evaluations))
        .maxTime(left.isNegative() || left.isZero() ? Duration.ofNanos(1) : left)
        .target(Double.NEGATIVE_INFINITY)
        .listener(progress -> true);
  }

  /** Returns the outcome after a further run, given its value and bound in this objective. */
  ModelResult then(Result run, double newValue, double newBound, Osga options) {
    double bound = Math.min(newValue, Math.max(lowerBound, newBound));
    Status verdict = run.status();
    String reason = run.message();
    if (verdict.isSolved()) {
      double allowed =
          Math.max(options.tolerance() * Math.abs(newValue), options.absoluteTolerance());
      boolean proved = newValue - bound <= allowed;
      verdict =
          proved
              ? Status.CERTIFIED
              : options.proof() == Proof.REQUIRED ? Status.STALLED : Status.CONVERGED;
      reason = proved ? Reasons.CERTIFIED : Reasons.converged(true);
    }
    return new ModelResult(
        run.point(),
        newValue,
        bound,
        run.eta(),
        verdict,
        reason,
        iterations + run.iterations(),
        evaluations + run.evaluations(),
        projections + run.projections(),
        elapsed.plus(run.elapsed()),
        new int[0],
        LocalBound.NONE);
  }

  /** Names the first few of some columns in a message. */
  static String name(int[] columns) {
    return (columns.length == 1 ? "column " : "columns ")
        + Ints.join(", ", Arrays.copyOf(columns, Math.min(columns.length, MOST_NAMED)))
        + (columns.length > MOST_NAMED ? " (from 0) and others" : " (from 0)");
  }

  /** Returns this with its point in other variables. */
  ModelResult at(double[] other) {
    return with(other, lowerBound, status, message, divergingColumns, LocalBound.NONE);
  }

  /** Returns this with another lower bound. */
  ModelResult withBound(double bound) {
    return with(point, bound, status, message, divergingColumns, LocalBound.NONE);
  }

  /** Returns this with another verdict. */
  ModelResult ending(Status verdict, String reason, int... diverging) {
    return with(point, lowerBound, verdict, reason, diverging, LocalBound.NONE);
  }

  /**
   * Returns this with what a run proved about its own point, whose variables move so much faster.
   */
  ModelResult near(Result run, double stretch) {
    LocalBound bound = ((RunResult) run).nearby().stretched(stretch);
    return with(point, lowerBound, status, message, divergingColumns, bound);
  }

  private ModelResult with(
      double[] x, double bound, Status verdict, String reason, int[] diverging, LocalBound local) {
    return new ModelResult(
        x,
        value,
        bound,
        eta,
        verdict,
        reason,
        iterations,
        evaluations,
        projections,
        elapsed,
        diverging,
        local);
  }

  @Override
  public double lowerBoundWithin(double distance) {
    return Math.max(
        Result.super.lowerBoundWithin(distance), Math.min(value, nearby.within(distance)));
  }

  @Override
  public double[] point() {
    return point.clone();
  }

  @Override
  public int[] divergingColumns() {
    return divergingColumns.clone();
  }

  @Override
  public String summary() {
    String bound =
        status != Status.CERTIFIED && value - lowerBound > USELESS_GAP * Math.abs(value)
            ? "none of any use"
            : String.format(Locale.ROOT, "%.12g (gap %.2g)", lowerBound, value - lowerBound);
    return String.format(
        Locale.ROOT,
        "%s: %s%nvalue        %.12g%nlower bound  %s%s%nwork         %d evaluations, %.3f s",
        status,
        message,
        value,
        bound,
        status == Status.CONVERGED ? nearby.describe(value) : "",
        evaluations,
        elapsed.toNanos() / 1e9);
  }

  @Override
  public String toString() {
    return summary();
  }
}
