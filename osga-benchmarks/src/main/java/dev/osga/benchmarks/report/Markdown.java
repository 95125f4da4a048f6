package dev.osga.benchmarks.report;

import java.util.List;
import java.util.stream.Collectors;

/** Tables. */
public final class Markdown {
  private Markdown() {}

  public static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  static String table(List<String> headings, List<List<String>> rows) {
    return row(headings)
        + "|---".repeat(headings.size())
        + "|\n"
        + rows.stream().map(Markdown::row).collect(Collectors.joining());
  }
}
