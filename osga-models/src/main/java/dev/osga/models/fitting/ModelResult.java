package dev.osga.models.fitting;

import com.google.common.primitives.Ints;
import dev.osga.Result;
import dev.osga.Status;
import java.time.Duration;
import java.util.Arrays;

/** The outcome of a fit, with its point in the user's variables. */
public final class ModelResult implements Result {
  /** A message names no more columns than this. */
  private static final int MOST_NAMED = 5;

  private final Result run;
  private final double[] point;
  private final Status status;
  private final String message;
  private final int[] divergingColumns;

  private ModelResult(
      Result run, double[] point, Status status, String message, int[] divergingColumns) {
    this.run = run;
    this.point = point;
    this.status = status;
    this.message = message;
    this.divergingColumns = divergingColumns;
  }

  /** Returns the run's own outcome. */
  static ModelResult of(Result run, double[] point) {
    return new ModelResult(run, point, run.status(), run.message(), new int[0]);
  }

  /** Overrules the run with {@link Status#NO_MINIMUM}, since these columns run away. */
  static ModelResult diverging(Result run, double[] point, int[] columns) {
    String named = Ints.join(", ", Arrays.copyOf(columns, Math.min(columns.length, MOST_NAMED)));
    String message =
        "No minimum exists: the value falls for ever along a ray, because %s %s%s (from 0) %s some or"
                .formatted(
                    columns.length == 1 ? "column" : "columns",
                    named,
                    columns.length > MOST_NAMED ? " and others" : "",
                    columns.length == 1 ? "separates" : "separate")
            + " all of the rows; add a penalty, bound the domain or drop those columns.";
    return new ModelResult(
        run, point, Status.NO_MINIMUM, columns.length > 0 ? message : run.message(), columns);
  }

  /** Returns the columns whose coefficients grow without end, the strongest first. */
  public int[] divergingColumns() {
    return divergingColumns.clone();
  }

  @Override
  public double[] point() {
    return point.clone();
  }

  @Override
  public double value() {
    return run.value();
  }

  @Override
  public double lowerBound() {
    return run.lowerBound();
  }

  @Override
  public double eta() {
    return run.eta();
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public String message() {
    return message;
  }

  @Override
  public long iterations() {
    return run.iterations();
  }

  @Override
  public long evaluations() {
    return run.evaluations();
  }

  @Override
  public Duration elapsed() {
    return run.elapsed();
  }

  @Override
  public String summary() {
    return run.summary()
        .replace(run.status().name(), status().name())
        .replace(run.message(), message());
  }

  @Override
  public String toString() {
    return summary();
  }
}
