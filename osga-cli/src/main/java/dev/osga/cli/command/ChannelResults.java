package dev.osga.cli.command;

import com.google.common.primitives.Doubles;
import dev.osga.Result;
import dev.osga.Status;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The runs on a picture's channels, seen as one run on the sum of their objectives. */
record ChannelResults(List<Result> runs) implements Result {
  @Override
  public double[] point() {
    return Doubles.concat(runs.stream().map(Result::point).toArray(double[][]::new));
  }

  @Override
  public double value() {
    return runs.stream().mapToDouble(Result::value).sum();
  }

  @Override
  public double lowerBound() {
    return runs.stream().mapToDouble(Result::lowerBound).sum();
  }

  @Override
  public double eta() {
    return runs.stream().mapToDouble(Result::eta).max().orElseThrow();
  }

  @Override
  public Status status() {
    return weakest().status();
  }

  @Override
  public String message() {
    return weakest().message();
  }

  @Override
  public long iterations() {
    return runs.stream().mapToLong(Result::iterations).sum();
  }

  @Override
  public long evaluations() {
    return runs.stream().mapToLong(Result::evaluations).sum();
  }

  @Override
  public long projections() {
    return runs.stream().mapToLong(Result::projections).sum();
  }

  @Override
  public Duration elapsed() {
    return runs.stream().map(Result::elapsed).reduce(Duration.ZERO, Duration::plus);
  }

  @Override
  public String summary() {
    return runs.stream().map(Result::summary).collect(Collectors.joining("\n"));
  }

  /** Statuses are declared from the strongest to the weakest. */
  private Result weakest() {
    return Collections.max(runs, Comparator.comparing(Result::status));
  }
}
