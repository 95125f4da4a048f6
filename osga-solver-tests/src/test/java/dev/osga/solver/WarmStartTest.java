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
import dev.osga.prox.affine.Affine;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  /** Far out along the boundary, rounding would pass for a fall. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e-20, 1e-40})
  void curvatureInOtherUnitsLeadsNoStepFarOut(double curvature) {
    double[] normal = {0.3, -1.7, 0.9, 2.2};
    WarmStart warmStart = new WarmStart();
    Objective flat =
        (x, slope) -> {
          Arrays.setAll(slope, i -> curvature * (i + 1) * (x[i] - 1));
          return VectorMath.dot(slope, vector(x.length, i -> x[i] - 1)) / 2 + curvature;
        };
    Osga.builder().build().minimize(flat, new double[normal.length], warmStart);
    Objective linear =
        (x, slope) -> {
          Arrays.setAll(slope, i -> -normal[i] / 3);
          return VectorMath.dot(slope, x);
        };
    Osga solver = Osga.builder().domain(Affine.halfSpace(normal, 6)).build();
    Result result = solver.minimize(linear, filled(normal.length, 1), warmStart);
    assertThat(result.status()).matches(Status::isSolved, "solved");
    assertThat(result.value()).isCloseTo(-2, within(2e-6));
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
