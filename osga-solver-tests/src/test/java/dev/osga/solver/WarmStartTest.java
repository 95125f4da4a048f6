package dev.osga.solver;

import static dev.osga.solver.Functions.bowl;
import static dev.osga.solver.Functions.funnel;
import static dev.osga.solver.Numbers.filled;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.WarmStart;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A run can begin from what a related one learnt, and is never misled by it. */
class WarmStartTest {
  @Test
  void curvatureCarriesOverToTheNextRound() {
    Osga solver = Osga.builder().build();
    SplittableRandom random = new SplittableRandom(0);
    double[][] rows = new double[60][];
    Arrays.setAll(rows, row -> vector(30, i -> random.nextGaussian() * Math.pow(0.8, i)));
    WarmStart warmStart = new WarmStart();
    double[] start = new double[30];
    long cold = 0;
    long warm = 0;
    for (int round = 0; round < 6; round++) {
      Objective f = Functions.leastSquares(rows, gaussian(rows.length, random));
      Result alone = solver.minimize(f, start);
      Result helped = solver.minimize(f, start, warmStart);
      assertThat(helped.value() / alone.value()).isCloseTo(1, within(1e-5));
      cold += round > 0 ? alone.evaluations() : 0;
      warm += round > 0 ? helped.evaluations() : 0;
      start = helped.point();
    }
    assertThat(warm).isLessThan(cold / 2);
  }

  @Test
  void anUnrelatedProblemIsStillSolvedWithATrueBound() {
    WarmStart warmStart = new WarmStart();
    for (long seed = 0; seed < 400; seed++) {
      Recipe recipe = seed % 2 == 0 ? new Recipe(seed) : new Recipe(seed).badlyScaled();
      recipe.dimension = seed % 10 == 0 ? 3 : 6;
      Planted problem = recipe.plant();
      Result result =
          problem.builder().build().minimize(problem.objective(), problem.start(), warmStart);
      assertThat(result.status()).as("%s", problem).matches(Status::isSolved, "solved");
      assertThat(problem.tolerancesOff(result, 1e-6)).as("%s", problem).isLessThan(10);
      assertThat(result.lowerBound())
          .isLessThanOrEqualTo(problem.minimum() + 1e-15 * Math.abs(problem.minimum()));
    }
  }

  @Test
  void aCopyIsNotChangedByRunsWithTheOriginal() {
    Osga solver = Osga.builder().build();
    WarmStart parent = new WarmStart();
    solver.minimize(bowl(1), new double[9], parent);
    WarmStart first = parent.copy();
    WarmStart second = parent.copy();
    Result before = solver.minimize(bowl(2), filled(9, 3), first);
    solver.minimize(funnel(1), new double[9], parent);
    Result after = solver.minimize(bowl(2), filled(9, 3), second);
    assertThat(after.point()).isEqualTo(before.point());
    assertThat(after.evaluations()).isEqualTo(before.evaluations());
  }
}
