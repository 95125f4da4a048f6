package dev.osga.benchmarks.suite;

import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Findings.Headline;
import dev.osga.benchmarks.report.Section;
import dev.osga.models.Loss;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** How often the solver projects, on domains of which it knows nothing but the projection. */
final class ProjectionCounts {
  private static final int DIMENSION = 50;
  private static final Confines BOX = new Confines.Bounds(-0.5, 0.5);

  private final List<List<String>> rows = new ArrayList<>();

  private ProjectionCounts() {}

  static Case asCase() {
    return new Case(
        "projections",
        Section.PROJECTIONS,
        "regression, 200 x 50, on a bare projection",
        () -> new ProjectionCounts().measure());
  }

  private Findings measure() {
    return Findings.of(
        rows, count("no penalty", Penalty.none()), count("an l1 penalty", Penalty.l1(0.05)));
  }

  private Headline count(String penaltyName, Penalty penalty) {
    Generator generator = new Generator(1);
    Data data = generator.regression(generator.independent(200, DIMENSION), 0.5);
    Objective squares = penalty.addTo(Regression.of(data, Loss.squared()).problem().callback());
    Objective absolute = penalty.addTo(Regression.of(data, Loss.absolute()).problem().callback());
    DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
    rates.accept(rate("squares in a box, " + penaltyName, squares, BOX));
    rates.accept(rate("nonnegative squares, " + penaltyName, squares, Confines.NONNEGATIVE));
    rates.accept(rate("squares on the simplex, " + penaltyName, squares, Confines.SIMPLEX));
    rates.accept(rate("absolute loss in a box, " + penaltyName, absolute, BOX));
    return Headline.ofText(
        "projections for each evaluation, with " + penaltyName,
        Figures.number(rates.getMin()) + " to " + Figures.number(rates.getMax()));
  }

  private double rate(String text, Objective f, Confines set) {
    AtomicLong projections = new AtomicLong();
    Result bare =
        Osga.builder()
            .domain(
                Domains.ofProjection(
                    x -> {
                      projections.incrementAndGet();
                      System.arraycopy(set.project(x), 0, x, 0, x.length);
                    }))
            .build()
            .minimize(f, new double[DIMENSION]);
    Result builtIn = Osga.builder().domain(set.domain()).build().minimize(f, new double[DIMENSION]);
    double rate = projections.doubleValue() / bare.evaluations();
    rows.add(
        List.of(
            text,
            bare.status().name(),
            Figures.count(bare.evaluations()),
            Figures.count(projections.get()),
            Figures.number(rate),
            Figures.count(builtIn.evaluations()),
            Figures.error(Math.abs(bare.value() / builtIn.value() - 1))));
    return rate;
  }
}
