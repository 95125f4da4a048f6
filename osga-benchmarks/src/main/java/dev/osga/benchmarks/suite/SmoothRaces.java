package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.Optima;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.ProximalGradient;
import dev.osga.benchmarks.problem.QuadraticForm;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.problem.Samples;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.solver.Breeze;
import dev.osga.benchmarks.solver.Hipparchus;
import dev.osga.benchmarks.solver.Liblinear;
import dev.osga.benchmarks.solver.Ojalgo;
import dev.osga.benchmarks.solver.Ours;
import dev.osga.models.Loss;
import java.util.List;

/** Times on logistic regression, bounded least squares, l1 penalties and the simplex. */
final class SmoothRaces {
  private static final Confines BOX = new Confines.Bounds(-1, 1);
  private static final String DIABETES = "diabetes.csv";

  private SmoothRaces() {}

  static List<Case> cases() {
    return List.of(
        race(
            "logistic-dense",
            "ridge logistic, 40,000 x 1,000",
            (name, g) -> logistic(name, g.classes(g.independent(40_000, 1000), 1), 1e-4, 4)),
        race(
            "logistic-dense-ill",
            "ridge logistic, 40,000 x 1,000, ill",
            (name, g) -> logistic(name, g.classes(g.ill(40_000, 1000), 1), 1e-2, 4).plotted()),
        race(
            "logistic-sparse",
            "ridge logistic, 200,000 x 100,000, 40 words a row",
            (name, g) ->
                logistic(name, g.classes(g.text(200_000, 100_000, 40), 1), 5e-6, 3).plotted()),
        race(
            "logistic-diabetes",
            "ridge logistic, diabetes in raw units",
            (name, g) -> logistic(name, Samples.aboveMean(DIABETES), 1e-3, 1)),
        race(
            "box-1e3",
            "least squares in a box, 2,000 x 1,000",
            (name, g) ->
                bounded(name, g.regression(g.independent(2000, 1000), 1), BOX, 2, 5, 10, 20)),
        race(
            "box-1e3-ill",
            "nonnegative least squares, 2,000 x 1,000, ill",
            (name, g) ->
                bounded(
                    name, g.regression(g.ill(2000, 1000), 1), Confines.NONNEGATIVE, 2, 5, 10, 20)),
        race(
            "box-1e4",
            "nonnegative least squares, 20,000 x 10,000, 5 entries a row",
            (name, g) -> bounded(name, scattered(g, 10_000), Confines.NONNEGATIVE, 2, 3, 5, 10)),
        race(
            "box-1e5",
            "least squares in a box, 200,000 x 100,000, 5 entries a row",
            (name, g) -> bounded(name, scattered(g, 100_000), BOX, 4, 3, 5).plotted()),
        race(
            "box-1e6",
            "nonnegative least squares, 2,000,000 x 1,000,000, 5 entries a row",
            (name, g) -> bounded(name, scattered(g, 1_000_000), Confines.NONNEGATIVE, 30, 3)),
        race(
            "lasso-dense",
            "lasso, 2,000 x 5,000",
            (name, g) -> lasso(name, g.regression(g.independent(2000, 5000), 0.03), 0.02)),
        race(
            "lasso-ill",
            "lasso, 2,000 x 5,000, ill",
            (name, g) -> lasso(name, g.regression(g.ill(2000, 5000), 0.03), 0.01).plotted()),
        race(
            "lasso-diabetes",
            "lasso, diabetes in raw units",
            (name, g) -> lasso(name, Samples.centred(DIABETES), 0.001)),
        race(
            "l1-logistic-dense",
            "l1-logistic, 10,000 x 1,000, correlated",
            (name, g) -> l1Logistic(name, g.classes(g.correlated(10_000, 1000), 0.1))),
        race(
            "l1-logistic-sparse",
            "l1-logistic, 100,000 x 50,000, 40 words a row",
            (name, g) -> l1Logistic(name, g.classes(g.text(100_000, 50_000, 40), 0.1))),
        race(
            "simplex-qp",
            "QP on the simplex, n = 2,000",
            (name, g) -> simplex(name, QuadraticForm.portfolio(g, 2000, 200, 2))),
        race(
            "simplex-qp-ill",
            "QP on the simplex, n = 2,000, variances over a factor of 1,000",
            (name, g) -> simplex(name, QuadraticForm.portfolio(g, 2000, 20, 1000))));
  }

  /** Makes a contest from its name and its own stream of random numbers. */
  interface Maker {
    Contest make(String name, Generator generator);
  }

  static Case race(String name, String text, Maker maker) {
    return new Case(
        name, Section.RACES, text, () -> maker.make(name, new Generator(name.hashCode())).run());
  }

  private static Data scattered(Generator generator, int n) {
    return generator.regression(generator.scattered(2 * n, n, 5), 1);
  }

  private static Contest logistic(String name, Data data, double l2, double seconds) {
    Regression model = Regression.of(data, Loss.logistic()).ridge(l2);
    Contest contest =
        contest(name, model, seconds)
            .against(Breeze.of(model.problem(), 20, 7))
            .against(Liblinear.of(model));
    return name.equals("logistic-dense") || name.equals("logistic-diabetes")
        ? contest.against(Hipparchus.conjugateGradients(model.problem()))
        : contest;
  }

  private static Contest bounded(
      String name, Data data, Confines bounds, double seconds, int... memories) {
    Regression model = Regression.of(data, Loss.squared()).within(bounds);
    return contest(name, model, seconds).against(Breeze.of(model.problem(), memories));
  }

  private static Contest lasso(String name, Data data, double share) {
    Regression model = Regression.of(data, Loss.squared()).lasso(share);
    return contest(name, model, 3).against(Breeze.of(model.problem(), 5, 10, 20));
  }

  private static Contest l1Logistic(String name, Data data) {
    Regression model = Regression.of(data, Loss.logistic()).lasso(0.01);
    return contest(name, model, 3)
        .against(Breeze.of(model.problem(), 5, 20))
        .against(Liblinear.of(model));
  }

  private static Contest contest(String name, Regression model, double seconds) {
    Problem problem = model.problem();
    double minimum = Optima.of(name, problem, () -> ProximalGradient.minimum(model));
    Contest contest = new Contest(Ours.onData(model), problem, minimum, seconds);
    return problem.dimension() < 1_000_000 ? contest.withCallback() : contest;
  }

  private static Contest simplex(String name, QuadraticForm f) {
    Problem problem = f.under(Confines.SIMPLEX);
    double minimum = Optima.of(name, problem, () -> ProximalGradient.minimum(problem));
    return new Contest(Ours.onCallback("OSGA", problem), problem, minimum, 2)
        .against(Breeze.of(problem, 3, 5, 10), Ojalgo.onQuadratic(f, Confines.SIMPLEX));
  }
}
