package dev.osga.internal.run;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.internal.geometry.CallWeights;
import dev.osga.internal.proof.LocalBound;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;

/**
 * The outcome of a run.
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
