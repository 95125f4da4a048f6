package dev.osga.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Osga;
import java.time.Duration;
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
      builder.maxTime(duration(maxSeconds));
    }
    return builder;
  }

  @Nullable Long maxEvaluations() {
    return maxEvaluations;
  }

  @Nullable Duration maxTime() {
    return maxSeconds == null ? null : duration(maxSeconds);
  }

  private static Duration duration(double seconds) {
    return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
  }
}
