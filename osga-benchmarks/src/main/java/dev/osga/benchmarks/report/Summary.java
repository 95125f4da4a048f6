package dev.osga.benchmarks.report;

import com.google.common.collect.Maps;
import dev.osga.benchmarks.report.Findings.Headline;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The table of every case's headlines, with a column for each JDK and machine. */
final class Summary {
  private record Line(String name, String work, String measure) {}

  private Summary() {}

  static String table(Map<String, List<Sheet>> columns, List<String> names) {
    List<String> headings = new ArrayList<>(List.of("case", "work", "measure"));
    headings.addAll(columns.keySet());
    Map<Line, Map<String, Map<String, Headline>>> lines = new LinkedHashMap<>();
    List<String> missing = new ArrayList<>(names);
    for (String name : names) {
      for (Map.Entry<String, List<Sheet>> column : columns.entrySet()) {
        for (Sheet sheet : column.getValue().stream().filter(c -> c.name().equals(name)).toList()) {
          missing.remove(name);
          for (Headline headline : sheet.findings().headlines()) {
            lines
                .computeIfAbsent(line(sheet, headline), key -> new LinkedHashMap<>())
                .computeIfAbsent(column.getKey(), key -> new LinkedHashMap<>())
                .put(name.replaceFirst(".*?-", ""), headline);
          }
        }
      }
    }
    List<List<String>> rows = new ArrayList<>();
    String above = "";
    for (Map.Entry<Line, Map<String, Map<String, Headline>>> entry : lines.entrySet()) {
      Line line = entry.getKey();
      boolean repeats = line.name().equals(above);
      List<String> row =
          new ArrayList<>(
              List.of(repeats ? "" : line.name(), repeats ? "" : line.work(), line.measure()));
      columns.keySet().forEach(key -> row.add(cell(entry.getValue().getOrDefault(key, Map.of()))));
      rows.add(row);
      above = line.name();
    }
    return Markdown.table(headings, rows)
        + (missing.isEmpty() ? "" : "\nNot measured: " + String.join(", ", missing) + ".\n");
  }

  private static Line line(Sheet sheet, Headline headline) {
    return sheet.section().isPooled()
        ? new Line(
            sheet.name().replaceFirst("-.*", "-*"),
            sheet.section().title.toLowerCase(Locale.ROOT),
            headline.measure())
        : new Line(sheet.name(), sheet.description(), headline.measure());
  }

  private static String cell(Map<String, Headline> byCase) {
    if (byCase.size() <= 1) {
      return byCase.values().stream().map(Headline::result).findFirst().orElse("-");
    }
    return Figures.mean(Maps.transformValues(byCase, Headline::ratio));
  }
}
