package dev.osga.benchmarks.suite;

import static dev.osga.benchmarks.problem.Confines.NONNEGATIVE;
import static dev.osga.benchmarks.suite.Design.correlated;
import static dev.osga.benchmarks.suite.Design.ill;
import static dev.osga.benchmarks.suite.Design.independent;
import static dev.osga.benchmarks.suite.Design.scattered;
import static dev.osga.benchmarks.suite.Design.text;

import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Optima;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.benchmarks.problem.Smooth;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.benchmarks.solver.Breeze;
import dev.osga.benchmarks.solver.Ours;
import dev.osga.models.Loss;
import java.util.List;
import java.util.function.Supplier;

/** Evaluations to close all but 1e-6 of the starting gap, with every solver on one black box. */
final class SmoothCounts {
  private static final Limits LIMITS = Limits.ofEvaluations(6000);

  private SmoothCounts() {}

  static List<Case> cases() {
    return List.of(
        linear("free-logistic", independent(2000, 1500).logistic(1e-4)),
        linear("free-logistic-ill", ill(2000, 600).logistic(1e-3)),
        linear("free-logistic-text", text(5000, 10_000, 30).logistic(1e-5)),
        linear("free-logistic-diabetes", Recipe.diabetesLogistic(0)),
        linear("free-huber", correlated(1000, 200).model("Huber", Loss.huber(1), 1)),
        linear(
            "free-poisson",
            new Recipe(
                "Poisson, 1,000 x 100",
                g -> Regression.of(g.counts(g.independent(1000, 100)), Loss.poisson()))),
        linear(
            "free-svm",
            ill(1000, 65).model("squared hinge", Loss.squaredHinge(), 1).then(m -> m.ridge(1e-3))),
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
        linear("box-squares", independent(1000, 1200).squares(new Confines.Bounds(-0.7, 0.7))),
        linear("box-squares-ill", ill(1000, 600).squares(NONNEGATIVE)),
        linear("box-squares-sparse", scattered(5000).squares(NONNEGATIVE)),
        linear("box-squares-small", correlated(200, 50).squares(new Confines.Bounds(-1, 1))),
        linear(
            "box-logistic",
            correlated(1000, 300)
                .model("logistic in a box", Loss.logistic(), 1)
                .then(m -> m.within(new Confines.Bounds(-0.3, 0.3)))),
        other("box-obstacle", "membrane under a ceiling, n = 2,500", () -> Smooth.obstacle(50)),
        linear("l1-lasso", independent(500, 2000).lasso(0.03, 0.02)),
        linear("l1-lasso-ill", ill(500, 1000).lasso(0.05, 0.01)),
        linear("l1-lasso-diabetes", Recipe.diabetesLasso()),
        linear("l1-logistic", correlated(1000, 400).l1Logistic(0.02)),
        linear("l1-logistic-text", text(5000, 10_000, 30).l1Logistic(0.02)),
        other(
            "simplex-portfolio",
            "log-optimal portfolio, n = 300",
            () -> Smooth.portfolio(1000, 300)),
        linear("simplex-squares", mixture(independent(500, 1000))),
        linear("simplex-squares-ill", mixture(ill(500, 600))));
  }

  /** Returns least squares on the simplex, with targets near a mixture of one column in ten. */
  private static Recipe mixture(Design design) {
    return new Recipe(
        "least squares, " + design.text(),
        g -> {
          Rows rows = design.features().apply(g);
          int n = rows.columns();
          double[] w = Points.of(n, j -> j % 10 == 0 ? 20 * g.uniform() / n : 0);
          double[] targets = Points.of(rows.count(), i -> rows.dot(i, w) + 0.03 * g.normal());
          return Regression.of(new Data(rows, targets), Loss.squared()).within(Confines.SIMPLEX);
        });
  }

  private static Case linear(String name, Recipe recipe) {
    Case.Measure measure =
        sheet -> {
          Regression model = recipe.make(name);
          count(sheet, model.problem(), Optima.of(sheet.name(), model));
        };
    return new Case("count-" + name, Section.SMOOTH_COUNTS, recipe.text(), measure);
  }

  private static Case other(String name, String text, Supplier<Problem> maker) {
    Case.Measure measure =
        sheet -> {
          Problem problem = maker.get();
          count(sheet, problem, Optima.of(sheet.name(), problem));
        };
    return new Case("count-" + name, Section.SMOOTH_COUNTS, text, measure);
  }

  private static void count(Sheet sheet, Problem problem, double minimum) {
    Counter counter = new Counter(problem, Goal.ofStartingGap(problem, minimum), LIMITS);
    Lap ours = counter.whole(Ours.onCallback("OSGA", problem).first());
    Entrant breeze = Breeze.of(problem, 5, 10, 20);
    Entrant.Setting best = counter.toGoal(breeze).setting();
    Lap peer = counter.whole(best);
    double ratio = peer.over(ours, Goal.ACCURACY, Moment::evaluations);
    sheet.row(
        sheet.name(),
        sheet.description(),
        Counter.arrival(ours),
        Counter.arrival(peer),
        Figures.ratio(ratio),
        breeze.name().replace("Breeze ", "") + ", " + best.label(),
        Counter.arrival(counter.toGoal(Ours.plain(problem)).run()),
        Counter.end(ours),
        Counter.end(peer));
    sheet.ratio(Counter.OVER_BREEZE, ratio);
  }
}
