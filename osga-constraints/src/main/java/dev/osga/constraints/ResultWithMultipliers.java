package dev.osga.constraints;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Status;
import dev.osga.internal.run.RunResult;
import java.time.Duration;
import java.util.Map;

/** A run's result, with the multipliers of its constraints. */
record ResultWithMultipliers(RunResult run, Map<Constraint, double[]> byConstraint)
    implements ConstrainedResult {
  @Override
  public double[] multipliers(Constraint constraint) {
    double[] multipliers = byConstraint.get(constraint);
    checkArgument(
        multipliers != null,
        "the solver was not given this constraint (%s); pass the object that went to subjectTo",
        constraint);
    return multipliers.clone();
  }

  @Override
  public double violation() {
    return run.violation();
  }

  @Override
  public double[] point() {
    return run.point();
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
  public double lowerBoundWithin(double distance) {
    return run.lowerBoundWithin(distance);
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
  public long projections() {
    return run.projections();
  }

  @Override
  public Duration elapsed() {
    return run.elapsed();
  }

  @Override
  public Map<Long, Double> cutWeights() {
    return run.cutWeights();
  }

  @Override
  public String summary() {
    return run.summary();
  }

  @Override
  public String toString() {
    return run.toString();
  }
}
