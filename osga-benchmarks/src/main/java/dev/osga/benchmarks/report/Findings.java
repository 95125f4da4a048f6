package dev.osga.benchmarks.report;

import dev.osga.benchmarks.race.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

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

    public static Headline ofRatio(String measure, double ratio) {
      return new Headline(measure, Figures.ratio(ratio), ratio);
    }

    /** Returns how many of all passed, with each failure by name. */
    public static Headline ofTally(String measure, int all, List<String> failures) {
      String passed = (all - failures.size()) + " of " + all;
      return ofText(
          measure, failures.isEmpty() ? passed : passed + "; " + Figures.loss("not " + failures));
    }

    /** Returns the geometric mean of several ratios, with each loss by name. */
    public static Headline ofMean(String measure, Map<String, Headline> byCase) {
      List<Double> ratios = byCase.values().stream().map(Headline::ratio).toList();
      double[] logs = ratios.stream().mapToDouble(Math::log).filter(Double::isFinite).toArray();
      List<String> parts = new ArrayList<>();
      if (logs.length > 0) {
        double mean = Math.exp(Arrays.stream(logs).sum() / logs.length);
        parts.add(Figures.ratio(mean) + " in the mean of " + logs.length);
      }
      long alone = ratios.stream().filter(ratio -> ratio == Double.POSITIVE_INFINITY).count();
      if (alone > 0) {
        parts.add("only OSGA arrives in " + alone);
      }
      String losses =
          byCase.entrySet().stream()
              .filter(each -> each.getValue().ratio() < 1)
              .map(each -> each.getKey() + " " + each.getValue().result())
              .collect(Collectors.joining(", "));
      if (!losses.isEmpty()) {
        parts.add(losses);
      }
      return ofText(measure, String.join("; ", parts));
    }
  }

  /** A solver's progress. */
  public record Curve(String solver, List<Moment> moments) {}

  public static Findings of(List<List<String>> rows, Headline... headlines) {
    return new Findings(rows, List.of(headlines), List.of());
  }
}
