package dev.osga.models.fitting;

import dev.osga.Result;
import dev.osga.Status;
import java.time.Duration;

/** The solver's result, with its point in the user's variables. */
final class ModelResult implements Result {
  private final Result run;
  private final double[] point;

  ModelResult(Result run, double[] point) {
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
    return run.status();
  }

  @Override
  public String message() {
    return run.message();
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
    return run.summary();
  }

  @Override
  public String toString() {
    return summary();
  }
}
