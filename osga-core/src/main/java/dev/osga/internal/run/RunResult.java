package dev.osga.internal.run;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.internal.geometry.CallWeights;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;

/** The outcome of a run. */
@SuppressWarnings("ArrayRecordComponent") // The array is private to the record.
record RunResult(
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
    CallWeights calls,
    long nans)
    implements Result {

  @Override
  public double[] point() {
    return point.clone();
  }

  @Override
  public Map<Long, Double> cutWeights() {
    return calls.toMap();
  }

  @Override
  public String summary() {
    return String.format(
        Locale.ROOT,
        "%s: %s%nvalue        %.12g%nlower bound  %s%neta          %.3g%n"
            + "work         %d evaluations, %s%d iterations, %.3f s%s",
        status,
        message,
        value,
        lowerBound == Double.NEGATIVE_INFINITY
            ? "none"
            : String.format(Locale.ROOT, "%.12g (gap %.2g)", lowerBound, value - lowerBound),
        eta,
        evaluations,
        projections > 1 ? projections + " projections, " : "",
        iterations,
        elapsed.toNanos() / 1e9,
        nans == 0
            ? ""
            : String.format(
                Locale.ROOT, "%nnote         stepped back from NaN at %d of the points", nans));
  }

  @Override
  public String toString() {
    return summary();
  }
}
