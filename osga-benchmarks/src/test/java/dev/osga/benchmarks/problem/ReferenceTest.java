package dev.osga.benchmarks.problem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Watch;
import dev.osga.benchmarks.solver.Breeze;
import dev.osga.benchmarks.solver.Hipparchus;
import dev.osga.benchmarks.solver.Liblinear;
import dev.osga.benchmarks.solver.Ojalgo;
import dev.osga.models.Loss;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each peer arrives at each reference minimum, so both are set up for the same problem. */
class ReferenceTest {
  private final Generator generator = new Generator(1);

  private static void assertArrive(Problem problem, double minimum, Entrant... peers) {
    for (Entrant peer : peers) {
      Lap run =
          peer.tune(
                  solver ->
                      Watch.run(solver, problem, Goal.relative(minimum), Limits.ofSeconds(60)),
                  Lap::secondsToGoal)
              .run();
      assertThat(run.goal()).as(peer.name() + " " + run.end() + run.ending()).isNotNull();
    }
  }

  @Test
  void logistic() {
    Regression bare =
        Regression.of(generator.classes(generator.independent(200, 8), 1), Loss.logistic());
    for (Regression model : new Regression[] {bare.ridge(0.01), bare.lasso(0.1)}) {
      Problem problem = model.problem();
      assertArrive(
          problem, ProximalGradient.minimum(model), Breeze.of(problem, 5), Liblinear.of(model));
    }
  }

  @Test
  void hinge() {
    Regression model =
        Regression.of(generator.classes(generator.text(200, 300, 10), 1), Loss.hinge()).ridge(0.01);
    assertArrive(model.problem(), DualAscent.minimum(model), Liblinear.of(model));
  }

  @Test
  void quadratic() {
    QuadraticForm f = QuadraticForm.portfolio(generator, 12, 3, 10);
    for (Confines constraint : new Confines[] {Confines.NONNEGATIVE, Confines.SIMPLEX}) {
      Problem problem = f.under(constraint);
      assertArrive(
          problem,
          ProximalGradient.minimum(problem),
          Breeze.of(problem, 5),
          Ojalgo.onQuadratic(f, constraint));
    }
  }

  @Test
  void plantedQuantile() {
    for (double tau : new double[] {0.5, 0.9}) {
      PlantedQuantile planted = PlantedQuantile.of(generator, generator.ill(83, 4), tau);
      Problem problem = Regression.of(planted.data(), Loss.quantile(tau)).problem();
      assertArrive(
          problem,
          problem.score(planted.solution()),
          Ojalgo.onQuantile(planted.data(), tau),
          Hipparchus.onQuantile(planted.data(), tau));
    }
  }

  @Test
  void aKeptMinimumServesOnlyItsOwnProblem(@TempDir Path folder) {
    Path file = folder.resolve("optima.txt");
    Problem problem = Smooth.diagonal(5, 10, Confines.NONE);
    assertThat(Optima.of(file, "a", problem, () -> 1)).isEqualTo(1);
    assertThat(Optima.of(file, "a", problem, () -> 2)).isEqualTo(1);
    assertThat(Optima.of(file, "a", Smooth.diagonal(5, 11, Confines.NONE), () -> 3)).isEqualTo(3);
  }
}
