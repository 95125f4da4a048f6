package dev.osga.benchmarks.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The table that sets each target beside its result on every JDK. */
final class Targets {
  private Targets() {}

  static String table(Map<Integer, List<Saved>> byJdk, List<String> names) {
    List<String> headings = new ArrayList<>(List.of("case", "work", "measure", "target"));
    byJdk.keySet().forEach(jdk -> headings.add("JDK " + jdk));
    Collection<List<Saved>> columns = byJdk.values();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        tally(
            columns,
            Section.SMOOTH_COUNTS,
            "count-*",
            "evaluations over Breeze's",
            "at most 1.25x"));
    rows.add(
        tally(
            columns,
            Section.NONSMOOTH_COUNTS,
            "nonsmooth-*",
            "evaluations",
            "6,000; 20,000 at n = 2,000"));
    List<String> missing = new ArrayList<>();
    for (String name : names) {
      List<Optional<Saved>> found =
          columns.stream()
              .map(cases -> cases.stream().filter(c -> c.name().equals(name)).findFirst())
              .toList();
      Optional<Saved> first = found.stream().flatMap(Optional::stream).findFirst();
      if (first.isEmpty()) {
        missing.add(name);
      } else if (first.get().section().isTimed()) {
        rows.addAll(rows(first.get(), found));
      }
    }
    return Markdown.table(headings, rows)
        + (missing.isEmpty() ? "" : "\nNot measured: " + String.join(", ", missing) + ".\n");
  }

  static String result(Findings.Verdict verdict) {
    boolean missed = !verdict.met() && !verdict.target().isEmpty();
    return missed ? "**missed: " + verdict.result() + "**" : verdict.result();
  }

  private static List<List<String>> rows(Saved first, List<Optional<Saved>> found) {
    List<List<String>> rows = new ArrayList<>();
    for (Findings.Verdict verdict : first.findings().verdicts()) {
      int index = rows.size();
      List<String> row = new ArrayList<>();
      row.add(index == 0 ? first.name() : "");
      row.add(index == 0 ? first.description() : "");
      row.add(verdict.measure());
      row.add(verdict.target().isEmpty() ? "none" : verdict.target());
      for (Optional<Saved> saved : found) {
        row.add(
            saved
                .map(each -> each.findings().verdicts())
                .filter(verdicts -> index < verdicts.size())
                .map(verdicts -> result(verdicts.get(index)))
                .orElse("not run"));
      }
      rows.add(row);
    }
    return rows;
  }

  private static List<String> tally(
      Collection<List<Saved>> columns,
      Section section,
      String name,
      String measure,
      String target) {
    List<String> row =
        new ArrayList<>(List.of(name, section.title.toLowerCase(Locale.ROOT), measure, target));
    for (List<Saved> column : columns) {
      List<Saved> cases = column.stream().filter(saved -> saved.section() == section).toList();
      List<String> missed =
          cases.stream()
              .filter(saved -> !saved.findings().verdicts().get(0).met())
              .map(Saved::name)
              .toList();
      String met = "met in " + (cases.size() - missed.size()) + " of " + cases.size();
      row.add(
          cases.isEmpty()
              ? "not run"
              : missed.isEmpty() ? met : met + "; **missed: " + String.join(", ", missed) + "**");
    }
    return row;
  }
}
