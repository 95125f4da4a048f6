package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.Optima;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.ProximalGradient;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.benchmarks.problem.Samples;
import dev.osga.benchmarks.problem.Smooth;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Tuner;
import dev.osga.benchmarks.race.Watch;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.solver.Breeze;
import dev.osga.benchmarks.solver.Ours;
import dev.osga.models.Loss;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** Evaluations to close all but 1e-6 of the starting gap, with every solver on one black box. */
final class SmoothCounts {
  private static final Limits LIMITS = Limits.ofEvaluations(6000);

  private SmoothCounts() {}

  static List<Case> cases() {
    Confines unit = new Confines.Bounds(-1, 1);
    Loss logistic = Loss.logistic();
    Loss squared = Loss.squared();
    return List.of(
        linear(
            "free-logistic",
            "ridge logistic, 2,000 x 1,500",
            g -> Regression.of(g.classes(g.independent(2000, 1500), 1), logistic).ridge(1e-4)),
        linear(
            "free-logistic-ill",
            "ridge logistic, 2,000 x 600, ill",
            g -> Regression.of(g.classes(g.ill(2000, 600), 1), logistic).ridge(1e-3)),
        linear(
            "free-logistic-text",
            "ridge logistic, sparse 5,000 x 10,000",
            g -> Regression.of(g.classes(g.text(5000, 10_000, 30), 1), logistic).ridge(1e-5)),
        linear(
            "free-logistic-diabetes",
            "logistic, diabetes in raw units",
            g -> Regression.of(Samples.aboveMean("diabetes.csv"), logistic)),
        linear(
            "free-huber",
            "Huber, 1,000 x 200, correlated",
            g -> Regression.of(g.regression(g.correlated(1000, 200), 1), Loss.huber(1))),
        linear(
            "free-poisson",
            "Poisson, 1,000 x 100",
            g -> Regression.of(g.counts(g.independent(1000, 100)), Loss.poisson())),
        linear(
            "free-svm",
            "squared hinge, 1,000 x 65, ill",
            g -> Regression.of(g.classes(g.ill(1000, 65), 1), Loss.squaredHinge()).ridge(1e-3)),
        other(
            "free-quadratic",
            "quadratic, n = 5,000, condition 100",
            () -> Smooth.diagonal(5000, 100, Confines.NONE)),
        other(
            "free-quadratic-ill",
            "quadratic, n = 1,000, condition 1e5",
            () -> Smooth.diagonal(1000, 1e5, Confines.NONE)),
        other(
            "free-log-sum-exp",
            "soft maximum of 1,000 planes, n = 200",
            () -> Smooth.logSumExp(1000, 200, 0.1)),
        linear(
            "box-squares",
            "least squares in a box, 1,000 x 1,200",
            g ->
                Regression.of(g.regression(g.independent(1000, 1200), 1), squared)
                    .within(new Confines.Bounds(-0.7, 0.7))),
        linear(
            "box-squares-ill",
            "nonnegative least squares, 1,000 x 600, ill",
            g ->
                Regression.of(g.regression(g.ill(1000, 600), 1), squared)
                    .within(Confines.NONNEGATIVE)),
        linear(
            "box-squares-sparse",
            "nonnegative least squares, sparse 10,000 x 5,000",
            g ->
                Regression.of(g.regression(g.scattered(10_000, 5000, 5), 1), squared)
                    .within(Confines.NONNEGATIVE)),
        linear(
            "box-squares-small",
            "least squares in a box, 200 x 50, correlated",
            g -> Regression.of(g.regression(g.correlated(200, 50), 1), squared).within(unit)),
        linear(
            "box-logistic",
            "logistic in a box, 1,000 x 300, correlated",
            g ->
                Regression.of(g.classes(g.correlated(1000, 300), 1), logistic)
                    .within(new Confines.Bounds(-0.3, 0.3))),
        other("box-obstacle", "membrane under a ceiling, n = 2,500", () -> Smooth.obstacle(50)),
        linear(
            "l1-lasso",
            "lasso, 500 x 2,000",
            g -> Regression.of(g.regression(g.independent(500, 2000), 0.03), squared).lasso(0.02)),
        linear(
            "l1-lasso-ill",
            "lasso, 500 x 1,000, ill",
            g -> Regression.of(g.regression(g.ill(500, 1000), 0.05), squared).lasso(0.01)),
        linear(
            "l1-lasso-diabetes",
            "lasso, diabetes in raw units",
            g -> Regression.of(Samples.centred("diabetes.csv"), squared).lasso(0.001)),
        linear(
            "l1-logistic",
            "l1-logistic, 1,000 x 400, correlated",
            g -> Regression.of(g.classes(g.correlated(1000, 400), 0.1), logistic).lasso(0.02)),
        linear(
            "l1-logistic-text",
            "l1-logistic, sparse 5,000 x 10,000",
            g -> Regression.of(g.classes(g.text(5000, 10_000, 30), 0.1), logistic).lasso(0.02)),
        other(
            "simplex-portfolio",
            "log-optimal portfolio, n = 300",
            () -> Smooth.portfolio(1000, 300)),
        linear(
            "simplex-squares",
            "least squares, 500 x 1,000",
            g ->
                Regression.of(mixture(g, g.independent(500, 1000)), squared)
                    .within(Confines.SIMPLEX)),
        linear(
            "simplex-squares-ill",
            "least squares, 500 x 600, ill",
            g -> Regression.of(mixture(g, g.ill(500, 600)), squared).within(Confines.SIMPLEX)));
  }

  /** Returns targets near a mixture of one column in ten. */
  private static Data mixture(Generator generator, Rows rows) {
    int n = rows.columns();
    double[] w = Points.of(n, j -> j % 10 == 0 ? 20 * generator.uniform() / n : 0);
    return new Data(rows, Points.of(rows.count(), i -> rows.dot(i, w) + 0.03 * generator.normal()));
  }

  private static Case linear(String name, String text, Function<Generator, Regression> maker) {
    return named(
        name,
        text,
        fullName -> {
          Regression model = maker.apply(new Generator(name.hashCode()));
          return count(fullName, text, model.problem(), () -> ProximalGradient.minimum(model));
        });
  }

  private static Case other(String name, String text, Supplier<Problem> maker) {
    return named(
        name,
        text,
        fullName -> {
          Problem problem = maker.get();
          return count(fullName, text, problem, () -> ProximalGradient.minimum(problem));
        });
  }

  private static Case named(String name, String text, Function<String, Findings> measure) {
    String fullName = "count-" + name;
    return new Case(fullName, Section.SMOOTH_COUNTS, text, () -> measure.apply(fullName));
  }

  private static Findings count(
      String name, String text, Problem problem, DoubleSupplier reference) {
    Goal goal = Goal.ofStartingGap(problem, Optima.of(name, problem, reference));
    Counter counter = new Counter(problem, goal, LIMITS);
    Lap ours = counter.whole(Ours.onCallback("OSGA", problem));
    Entrant breeze = Breeze.of(problem, 5, 10, 20);
    Tuner.Choice best = counter.toGoal(breeze);
    Lap peer = Watch.run(best.setting().solver(), problem, goal, LIMITS);
    Findings.Headline ratio = Counter.overBreeze(ours, peer);
    return Findings.of(
        List.of(
            List.of(
                name,
                text,
                Counter.arrival(ours),
                Counter.arrival(peer),
                ratio.result(),
                breeze.name().replace("Breeze ", "") + ", " + best.setting().label(),
                Counter.arrival(counter.toGoal(Ours.plain(problem)).run()),
                Counter.end(ours),
                Counter.end(peer))),
        ratio);
  }
}
