package dev.osga.solver;

import static dev.osga.solver.Numbers.oneOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Objective;
import dev.osga.Result;
import dev.osga.Status;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Values are too low by a random share, as those of an iterative subproblem are. */
class InexactOracleTest {
  private static final int PROBLEMS = 100;

  @Test
  void errorsBelowTheToleranceAreNoise() {
    int solved = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Planted problem = plant(seed);
      Result result = solve(problem, 1e-5, 1e-3);
      assertThat(result.status()).as("%s", problem).isNotEqualTo(Status.NOT_CONVEX);
      assertThat(result.lowerBound()).as("%s", problem).isLessThanOrEqualTo(problem.minimum());
      if (result.status().isSolved()) {
        solved++;
        assertThat(problem.valueAt(result.point()) - problem.minimum())
            .as("%s", problem)
            .isLessThan(1.1e-3 * Math.abs(problem.minimum()));
      }
    }
    assertThat(solved).isGreaterThanOrEqualTo(PROBLEMS * 95 / 100);
  }

  @Test
  void largerOnesAreNamedWithATolerance() {
    int named = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Result result = solve(plant(seed), 1e-4, 1e-8);
      if (result.status() == Status.NOT_CONVEX && !result.message().contains("all zeros")) {
        assertThat(result.message()).containsPattern("tolerance.*\\d");
        named++;
      }
    }
    assertThat(named).isGreaterThan(PROBLEMS / 2);
  }

  private static Planted plant(int seed) {
    Recipe recipe = new Recipe(seed);
    recipe.terrain = oneOf(recipe.random, Terrain.FREE, oneOf(recipe.random, Terrain.bounded()));
    recipe.aspect = 3;
    return recipe.plant();
  }

  private static Result solve(Planted problem, double error, double tolerance) {
    Objective inexact =
        (x, g) ->
            problem.loss().evaluate(x, g)
                - new SplittableRandom(Arrays.hashCode(x)).nextDouble(error)
                    * Math.abs(problem.minimum());
    return problem
        .builder()
        .tolerance(tolerance)
        .maxEvaluations(3000)
        .build()
        .minimize(inexact, problem.start());
  }
}
