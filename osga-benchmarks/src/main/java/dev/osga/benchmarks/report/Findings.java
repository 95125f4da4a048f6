package dev.osga.benchmarks.report;

import dev.osga.benchmarks.race.Moment;
import java.util.List;

/** What one case measured: rows for its section's table, lines of the summary, and curves. */
public record Findings(List<List<String>> rows, List<Headline> headlines, List<Curve> curves) {
  /**
   * A line of the summary.
   *
   * @param ratio what a pooled section averages: the peer's cost over OSGA's, 0 if OSGA failed,
   *     infinite if only the peer did, and NaN if the line is not for averaging
   */
  public record Headline(String measure, String result, double ratio) {
    public static Headline ofText(String measure, String result) {
      return new Headline(measure, result, Double.NaN);
    }
  }

  /** A solver's progress. */
  public record Curve(String solver, List<Moment> moments) {}
}
