package dev.osga.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Osga;
import dev.osga.Result;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that solves. */
final class SolverOptions {
  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Accepted error in the objective, relative to its size.")
  private @Nullable Double tolerance;

  @Option(
      names = "--max-evaluations",
      paramLabel = "N",
      description = "Stop after N evaluations (default: 100000).")
  private @Nullable Long maxEvaluations;

  @Option(
      names = "--max-time",
      paramLabel = "SECONDS",
      description = "Stop after solving for this long (default: no limit).")
  private @Nullable Double maxSeconds;

  /** Returns a builder with these options. Call it before reading input: it checks them. */
  Osga.Builder builder(double defaultTolerance) {
    Osga.Builder builder =
        Osga.builder().tolerance(tolerance != null ? tolerance : defaultTolerance);
    if (maxEvaluations != null) {
      checkArgument(
          maxEvaluations > 0, "--max-evaluations must be at least 1, but is %s", maxEvaluations);
      builder.maxEvaluations(maxEvaluations);
    }
    if (maxSeconds != null) {
      checkArgument(maxSeconds > 0, "--max-time must be positive, but is %s", maxSeconds);
      builder.maxTime(Duration.ofNanos(nanos(maxSeconds)));
    }
    return builder;
  }

  /** Gives the next run an equal share of what is left, so that none is left untouched. */
  void share(Osga.Builder builder, List<Result> done, int runsLeft) {
    if (maxEvaluations != null) {
      long spent = done.stream().mapToLong(Result::evaluations).sum();
      builder.maxEvaluations(Math.max(1, (maxEvaluations - spent) / runsLeft));
    }
    if (maxSeconds != null) {
      long spent = done.stream().mapToLong(run -> run.elapsed().toNanos()).sum();
      builder.maxTime(Duration.ofNanos(Math.max(1, (nanos(maxSeconds) - spent) / runsLeft)));
    }
  }

  private static long nanos(double seconds) {
    return (long) Math.ceil(seconds * 1e9);
  }
}
