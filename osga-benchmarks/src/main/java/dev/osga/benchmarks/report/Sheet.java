package dev.osga.benchmarks.report;

import com.google.common.collect.Maps;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.report.Findings.Headline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** One case's findings, with what they were measured on. The case fills it in. */
public record Sheet(
    String name, Section section, String description, String machine, Findings findings) {
  public static Sheet blank(String name, Section section, String description, String machine) {
    Findings none = new Findings(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    return new Sheet(name, section, description, machine, none);
  }

  /** Adds a row to the section's table. Whole numbers are shown as counts. */
  public void row(Object... cells) {
    findings.rows().add(Arrays.stream(cells).map(Sheet::cell).toList());
  }

  private static String cell(Object cell) {
    return cell instanceof Integer || cell instanceof Long
        ? Figures.count(((Number) cell).longValue())
        : cell.toString();
  }

  /** Adds a line to the summary. */
  public void headline(String measure, String result) {
    findings.headlines().add(Headline.ofText(measure, result));
  }

  public void ratio(String measure, double peerOverOurs) {
    findings.headlines().add(new Headline(measure, Figures.ratio(peerOverOurs), peerOverOurs));
  }

  /** Says how many of all passed, with each failure by name. */
  public <T> void tally(String measure, Map<String, T> byName, Predicate<T> passes) {
    Set<String> failures = Maps.filterValues(byName, passes.negate()::test).keySet();
    String passed = (byName.size() - failures.size()) + " of " + byName.size();
    headline(
        measure, failures.isEmpty() ? passed : passed + "; " + Figures.loss("not " + failures));
  }

  public <T> void mean(String measure, Map<String, T> byName, Function<T, Double> peerOverOurs) {
    headline(measure, Figures.mean(Maps.transformValues(byName, peerOverOurs::apply)));
  }

  public void curve(String solver, Lap run) {
    List<Moment> moments = run.curve().stream().filter(at -> Double.isFinite(at.error())).toList();
    findings.curves().add(new Findings.Curve(solver, moments));
  }
}
