package dev.osga.benchmarks.suite;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.models.Loss;
import java.util.concurrent.atomic.AtomicLong;

/** How often the solver projects, on domains of which it knows nothing but the projection. */
final class ProjectionCounts {
  private static final int DIMENSION = 50;
  private static final Confines BOX = new Confines.Bounds(-0.5, 0.5);

  private ProjectionCounts() {}

  static void measure(Sheet sheet) {
    count(sheet, "no penalty", Penalty.none());
    count(sheet, "an l1 penalty", Penalty.l1(0.05));
  }

  private static void count(Sheet sheet, String penaltyName, Penalty penalty) {
    Generator generator = new Generator(1);
    Data data = generator.regression(generator.independent(200, DIMENSION), 0.5);
    Objective squares = penalty.addTo(Regression.of(data, Loss.squared()).problem().callback());
    Objective absolute = penalty.addTo(Regression.of(data, Loss.absolute()).problem().callback());
    Spread rates =
        Spread.of(
            rate(sheet, "squares in a box, " + penaltyName, squares, BOX),
            rate(sheet, "nonnegative squares, " + penaltyName, squares, Confines.NONNEGATIVE),
            rate(sheet, "squares on the simplex, " + penaltyName, squares, Confines.SIMPLEX),
            rate(sheet, "absolute loss in a box, " + penaltyName, absolute, BOX));
    sheet.headline(
        "projections for each evaluation, with " + penaltyName,
        Figures.number(rates.least()) + " to " + Figures.number(rates.most()));
  }

  private static double rate(Sheet sheet, String text, Objective f, Confines set) {
    AtomicLong projections = new AtomicLong();
    Domain counting =
        Domains.ofProjection(
            x -> {
              projections.incrementAndGet();
              System.arraycopy(set.project(x), 0, x, 0, x.length);
            });
    Result bare = Osga.builder().domain(counting).build().minimize(f, new double[DIMENSION]);
    Result builtIn = Osga.builder().domain(set.domain()).build().minimize(f, new double[DIMENSION]);
    double rate = projections.doubleValue() / bare.evaluations();
    sheet.row(
        text,
        bare.status(),
        bare.evaluations(),
        projections.get(),
        Figures.number(rate),
        builtIn.evaluations(),
        Figures.error(Math.abs(bare.value() / builtIn.value() - 1)));
    return rate;
  }
}
