package dev.osga.benchmarks.suite;

import static dev.osga.benchmarks.suite.SmoothRaces.race;

import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.DualAscent;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.Optima;
import dev.osga.benchmarks.problem.PlantedQuantile;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.benchmarks.problem.Samples;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.solver.Breeze;
import dev.osga.benchmarks.solver.Hipparchus;
import dev.osga.benchmarks.solver.Liblinear;
import dev.osga.benchmarks.solver.Ojalgo;
import dev.osga.benchmarks.solver.Ours;
import dev.osga.models.Loss;
import java.util.List;

/** Times on absolute and quantile regression and on the hinge loss. */
final class NonsmoothRaces {
  /** ojAlgo's model keeps an object for every entry, and takes too long to build beyond this. */
  private static final int MAX_LP_ROWS = 20_000;

  // The minima of the two real problems are from the HiGHS linear programming solver.
  private static final double DIABETES_ABSOLUTE = 43.0415006859;
  private static final double ENGEL_QUARTILE = 30.1375144637;

  private NonsmoothRaces() {}

  static List<Case> cases() {
    return List.of(
        race(
            "absolute-20k",
            "absolute loss, 20,000 x 50",
            (name, g) -> planted(g, g.independent(20_000, 50), 0.5, 2).plotted()),
        race(
            "quantile-20k-ill",
            "quantile 0.9, 20,000 x 50, ill",
            (name, g) -> planted(g, g.ill(20_000, 50), 0.9, 2)),
        race(
            "absolute-200k-ill",
            "absolute loss, 200,000 x 50, ill",
            (name, g) -> planted(g, g.ill(200_000, 50), 0.5, 4)),
        race(
            "quantile-200k",
            "quantile 0.9, 200,000 x 50",
            (name, g) -> planted(g, g.independent(200_000, 50), 0.9, 4)),
        race(
            "absolute-diabetes",
            "absolute loss, diabetes in raw units",
            (name, g) -> real("diabetes.csv", 0.5, DIABETES_ABSOLUTE)),
        race(
            "quantile-engel",
            "quantile 0.25, Engel's budgets in raw units",
            (name, g) -> real("engel.csv", 0.25, ENGEL_QUARTILE)),
        race(
            "hinge-dense",
            "hinge SVM, 20,000 x 100",
            (name, g) -> hinge(name, g.classes(g.independent(20_000, 100), 1), 1e-2)),
        race(
            "hinge-dense-ill",
            "hinge SVM, 20,000 x 100, ill",
            (name, g) -> hinge(name, g.classes(g.ill(20_000, 100), 1), 1e-2)),
        race(
            "hinge-sparse",
            "hinge SVM, 50,000 x 20,000, 40 words a row",
            (name, g) -> hinge(name, g.classes(g.text(50_000, 20_000, 40), 1), 2e-5).plotted()));
  }

  private static Contest planted(Generator generator, Rows features, double tau, double seconds) {
    PlantedQuantile planted = PlantedQuantile.of(generator, features, tau);
    Regression model = Regression.of(planted.data(), loss(tau));
    Problem problem = model.problem();
    Contest contest =
        new Contest(Ours.onData(model), problem, problem.score(planted.solution()), seconds);
    Entrant breeze = Breeze.of(problem, 20, 7);
    return features.count() > MAX_LP_ROWS
        ? contest.against(breeze)
        : contest.against(breeze, Ojalgo.onQuantile(planted.data(), tau));
  }

  private static Contest real(String file, double tau, double minimum) {
    Data data = Samples.withOnes(file);
    Regression model = Regression.of(data, loss(tau));
    return new Contest(Ours.onData(model), model.problem(), minimum, 1)
        .against(
            Breeze.of(model.problem(), 20, 7),
            Ojalgo.onQuantile(data, tau),
            Hipparchus.onQuantile(data, tau));
  }

  private static Loss loss(double tau) {
    return tau == 0.5 ? Loss.absolute() : Loss.quantile(tau);
  }

  private static Contest hinge(String name, Data data, double l2) {
    Regression model = Regression.of(data, Loss.hinge()).ridge(l2);
    Problem problem = model.problem();
    double minimum = Optima.of(name, problem, () -> DualAscent.minimum(model));
    return new Contest(Ours.onData(model), problem, minimum, 2)
        .against(Liblinear.of(model))
        .against(Breeze.of(problem, 20));
  }
}
