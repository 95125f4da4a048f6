package dev.osga.constraints;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Status;
import dev.osga.constraints.internal.run.Halt;
import dev.osga.constraints.internal.run.Run;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** The outcome of a run. */
@SuppressWarnings("ArrayRecordComponent") // The arrays are private to the record.
record RunResult(
    double[] point,
    double value,
    double lowerBound,
    double violation,
    Status status,
    String message,
    long iterations,
    long evaluations,
    Duration elapsed,
    List<Constraint> constraints,
    double[][] allMultipliers)
    implements ConstrainedResult {

  /** Returns the result of a run that has ended, for the given reason unless it has an answer. */
  static RunResult of(Run run, Halt halt, List<Constraint> constraints) {
    Status status = halt.status();
    String message = halt.reason();
    boolean refuted = status == Status.NOT_CONVEX || status == Status.UNBOUNDED;
    if (run.isConverged() && !refuted) {
      boolean proved = run.proves(run.value());
      status = proved ? Status.CERTIFIED : Status.CONVERGED;
      message =
          proved
              ? "The constraints hold, and the value is proved to be within the tolerance."
              : "The constraints hold, and an estimate puts the value within the tolerance; it is no proof.";
    } else if (!run.set().holds(run.best())) {
      message += " No point that meets the constraints was found.";
    }
    return new RunResult(
        run.point(),
        run.value(),
        refuted ? Double.NEGATIVE_INFINITY : run.lowerBound(),
        run.best().violation(),
        status,
        message,
        run.iterations(),
        run.evaluations(),
        run.elapsed(),
        constraints,
        run.multipliers());
  }

  @Override
  public double[] point() {
    return point.clone();
  }

  @Override
  public double eta() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] multipliers(Constraint constraint) {
    int index = constraints.indexOf(constraint);
    checkArgument(
        index >= 0,
        "the solver was not given this constraint (%s); pass the object that went to subjectTo",
        constraint);
    return allMultipliers[index].clone();
  }

  @Override
  public String summary() {
    String bound =
        lowerBound == Double.NEGATIVE_INFINITY
            ? "none"
            : String.format(Locale.ROOT, "%.12g (gap %.2g)", lowerBound, value - lowerBound);
    return String.format(
        Locale.ROOT,
        "%s: %s%nvalue        %.12g%nlower bound  %s%nviolation    %.2g%n"
            + "work         %d evaluations, %d iterations, %.3f s",
        status,
        message,
        value,
        bound,
        violation,
        evaluations,
        iterations,
        elapsed.toNanos() / 1e9);
  }

  @Override
  public String toString() {
    return summary();
  }
}
