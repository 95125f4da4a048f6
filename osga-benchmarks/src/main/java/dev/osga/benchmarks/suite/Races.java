package dev.osga.benchmarks.suite;

import static dev.osga.benchmarks.problem.Confines.NONNEGATIVE;
import static dev.osga.benchmarks.suite.Design.correlated;
import static dev.osga.benchmarks.suite.Design.ill;
import static dev.osga.benchmarks.suite.Design.independent;
import static dev.osga.benchmarks.suite.Design.scattered;
import static dev.osga.benchmarks.suite.Design.text;

import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.Optima;
import dev.osga.benchmarks.problem.PlantedQuantile;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.QuadraticForm;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.problem.Samples;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.solver.Breeze;
import dev.osga.benchmarks.solver.Hipparchus;
import dev.osga.benchmarks.solver.Liblinear;
import dev.osga.benchmarks.solver.Ojalgo;
import dev.osga.benchmarks.solver.Ours;
import dev.osga.models.Loss;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Times on linear models, smooth and not, and on the simplex. */
final class Races {
  private static final Confines BOX = new Confines.Bounds(-1, 1);

  /** ojAlgo's model keeps an object for every entry, and takes too long to build beyond this. */
  private static final int MAX_LP_ROWS = 20_000;

  // The minima of the two real problems are from the HiGHS linear programming solver.
  private static final double DIABETES_ABSOLUTE = 43.0415006859;
  private static final double ENGEL_QUARTILE = 30.1375144637;

  private interface Peer {
    Entrant on(Regression model);
  }

  private Races() {}

  static List<Case> cases() {
    Peer lbfgs = breeze(20, 7);
    Peer liblinear = Liblinear::of;
    Peer cg = model -> Hipparchus.conjugateGradients(model.problem());
    return List.of(
        race("logistic-dense", independent(40_000, 1000).logistic(1e-4), 4, lbfgs, liblinear, cg),
        race("logistic-dense-ill", ill(40_000, 1000).logistic(1e-2), 4, lbfgs, liblinear),
        race("logistic-sparse", text(200_000, 100_000, 40).logistic(5e-6), 3, lbfgs, liblinear),
        race("logistic-diabetes", Recipe.diabetesLogistic(1e-3), 1, lbfgs, liblinear, cg),
        race("box-1e3", independent(2000, 1000).squares(BOX), 2, breeze(5, 10, 20)),
        race("box-1e3-ill", ill(2000, 1000).squares(NONNEGATIVE), 2, breeze(5, 10, 20)),
        race("box-1e4", scattered(10_000).squares(NONNEGATIVE), 2, breeze(3, 5, 10)),
        race("box-1e5", scattered(100_000).squares(BOX), 4, breeze(3, 5)),
        race("box-1e6", scattered(1_000_000).squares(NONNEGATIVE), 30, breeze(3)),
        race("lasso-dense", independent(2000, 5000).lasso(0.03, 0.02), 3, breeze(5, 10, 20)),
        race("lasso-ill", ill(2000, 5000).lasso(0.03, 0.01), 3, breeze(5, 10, 20)),
        race("lasso-diabetes", Recipe.diabetesLasso(), 3, breeze(5, 10, 20)),
        l1Logistic("l1-logistic-dense", correlated(10_000, 1000)),
        l1Logistic("l1-logistic-sparse", text(100_000, 50_000, 40)),
        simplex("simplex-qp", "", 200, 2),
        simplex("simplex-qp-ill", ", variances over a factor of 1,000", 20, 1000),
        planted("absolute-20k", independent(20_000, 50), 0.5, 2),
        planted("quantile-20k-ill", ill(20_000, 50), 0.9, 2),
        planted("absolute-200k-ill", ill(200_000, 50), 0.5, 4),
        planted("quantile-200k", independent(200_000, 50), 0.9, 4),
        real("absolute-diabetes", "diabetes", "diabetes.csv", 0.5, DIABETES_ABSOLUTE),
        real("quantile-engel", "Engel's budgets", "engel.csv", 0.25, ENGEL_QUARTILE),
        race("hinge-dense", independent(20_000, 100).hinge(1e-2), 2, liblinear, breeze(20)),
        race("hinge-dense-ill", ill(20_000, 100).hinge(1e-2), 2, liblinear, breeze(20)),
        race("hinge-sparse", text(50_000, 20_000, 40).hinge(2e-5), 2, liblinear, breeze(20)));
  }

  private static Peer breeze(int... memories) {
    return model -> Breeze.of(model.problem(), memories);
  }

  private static Case l1Logistic(String name, Design design) {
    return race(name, design.l1Logistic(0.01), 3, breeze(5, 20), Liblinear::of);
  }

  private static Case race(String name, Recipe recipe, double seconds, Peer... peers) {
    return of(
        name,
        recipe.text(),
        () -> {
          Regression model = recipe.make(name);
          Contest contest = new Contest(model, Optima.of(name, model), seconds);
          if (!model.loss().equals(Loss.hinge()) && model.matrix().columns() < 1_000_000) {
            contest.withCallback();
          }
          Stream.of(peers).forEach(peer -> contest.against(peer.on(model)));
          return contest;
        });
  }

  private static Case simplex(String name, String remark, int factors, double span) {
    return of(
        name,
        "QP on the simplex, n = 2,000" + remark,
        () -> {
          QuadraticForm f = QuadraticForm.portfolio(Generator.of(name), 2000, factors, span);
          Problem problem = f.under(Confines.SIMPLEX);
          return new Contest(Ours.onCallback("OSGA", problem), problem, Optima.of(name, problem), 2)
              .against(Breeze.of(problem, 3, 5, 10), Ojalgo.onQuadratic(f, Confines.SIMPLEX));
        });
  }

  private static Case planted(String name, Design design, double tau, double seconds) {
    return of(
        name,
        title(tau) + design.text(),
        () -> {
          PlantedQuantile planted = design.planted(name, tau);
          Regression model = Regression.of(planted.data(), loss(tau));
          Contest contest = new Contest(model, model.problem().score(planted.solution()), seconds);
          Entrant breeze = Breeze.of(model.problem(), 20, 7);
          return model.matrix().rows() > MAX_LP_ROWS
              ? contest.against(breeze)
              : contest.against(breeze, Ojalgo.onQuantile(planted.data(), tau));
        });
  }

  private static Case real(String name, String subject, String file, double tau, double minimum) {
    return of(
        name,
        title(tau) + subject + " in raw units",
        () -> {
          Data data = Samples.withOnes(file);
          Regression model = Regression.of(data, loss(tau));
          Entrant breeze = Breeze.of(model.problem(), 20, 7);
          return new Contest(model, minimum, 1)
              .against(breeze, Ojalgo.onQuantile(data, tau), Hipparchus.onQuantile(data, tau));
        });
  }

  private static Case of(String name, String text, Supplier<Contest> contest) {
    return new Case(name, Section.RACES, text, sheet -> contest.get().run(sheet));
  }

  private static Loss loss(double tau) {
    return tau == 0.5 ? Loss.absolute() : Loss.quantile(tau);
  }

  private static String title(double tau) {
    return tau == 0.5 ? "absolute loss, " : "quantile " + tau + ", ";
  }
}
