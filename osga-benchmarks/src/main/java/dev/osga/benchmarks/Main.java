package dev.osga.benchmarks;

import dev.osga.benchmarks.report.Markdown;
import dev.osga.benchmarks.suite.Case;
import dev.osga.benchmarks.suite.Catalogue;
import java.util.List;

/** Runs the cases whose names begin with the arguments. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    for (Case each : Catalogue.select(List.of(args))) {
      each.measure().get().rows().forEach(row -> System.out.print(Markdown.row(row)));
    }
  }
}
