package dev.osga.models.fitting;

import dev.osga.Result;
import dev.osga.Status;
import java.time.Duration;

/** The solver's result, with its point in the user's variables. */
final class ModelResult implements Result {
  private static final String ENDLESS =
      "No minimum exists: the value falls for ever along a ray, because some columns separate part"
          + " of the rows; add a penalty, bound the domain or drop those columns.";

  private final Result run;
  private final boolean endless;
  private final double[] point;

  /** Creates the result; {@code endless} overrules the run with {@link Status#NO_MINIMUM}. */
  ModelResult(Result run, double[] point, boolean endless) {
    this.endless = endless;
    this.run = run;
    this.point = point;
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
    return endless ? Status.NO_MINIMUM : run.status();
  }

  @Override
  public String message() {
    return endless ? ENDLESS : run.message();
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
