package dev.osga.benchmarks.report;

import dev.osga.benchmarks.race.Moment;
import java.util.List;

/** What one case measured: rows for its section's table, verdicts, and curves for the plot. */
public record Findings(List<List<String>> rows, List<Verdict> verdicts, List<Curve> curves) {
  /** A result beside its target. A result that is only reported has an empty target. */
  public record Verdict(String measure, String target, String result, boolean met) {}

  /** A solver's progress. */
  public record Curve(String solver, List<Moment> moments) {}

  public static Findings of(List<List<String>> rows, Verdict... verdicts) {
    return new Findings(rows, List.of(verdicts), List.of());
  }
}
