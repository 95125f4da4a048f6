package dev.osga.solver;

import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.oneOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Osga;
import dev.osga.Proof;
import dev.osga.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A run that ends solved is never more than ten tolerances from the minimum. Since a solver that
 * never claimed success would pass that, nearly all runs must also end solved.
 */
class EstimateTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-6, 1e-9})
  void onSmoothProblems(double tolerance) {
    check(500, tolerance, recipe -> recipe.shape = oneOf(recipe.random, Shape.smooth()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-6, 1e-9})
  void onNonsmoothProblems(double tolerance) {
    check(200, tolerance, recipe -> recipe.shape = oneOf(recipe.random, Shape.nonsmooth()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-6})
  void onIllConditionedProblems(double tolerance) {
    check(500, tolerance, recipe -> recipe.condition = magnitude(1, 4, recipe.random));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-6})
  void alongFlatValleysFromFarAway(double tolerance) {
    check(
        500,
        tolerance,
        recipe -> {
          recipe.terrain = Terrain.FREE;
          recipe.shape = oneOf(recipe.random, Shape.QUARTIC, Shape.HUBER, Shape.EUCLIDEAN_NORM);
          recipe.condition = magnitude(2, 4, recipe.random);
          recipe.startDistance = magnitude(0, 3, recipe.random);
        });
  }

  @Test
  void onBadlyScaledProblems() {
    check(1500, 1e-6, Recipe::badlyScaled);
  }

  @Test
  void withPenalties() {
    check(500, 1e-6, recipe -> recipe.term = oneOf(recipe.random, Recipe.Term.values()));
  }

  @Test
  void inMoreDimensions() {
    check(40, 1e-6, recipe -> recipe.dimension = recipe.random.nextInt(20, 50));
  }

  @Test
  void ofThePlainMethod() {
    check(
        100,
        1e-3,
        Osga.builder().plain().maxEvaluations(10_000),
        0.5,
        recipe ->
            recipe.badlyScaled().shape = oneOf(recipe.random, Shape.QUADRATIC, Shape.QUARTIC));
  }

  private static void check(int problems, double tolerance, Consumer<Recipe> adjust) {
    check(problems, tolerance, Osga.builder(), 0.99, adjust);
  }

  private static void check(
      int problems, double tolerance, Osga.Builder builder, double share, Consumer<Recipe> adjust) {
    List<String> unsolved = new ArrayList<>();
    for (long seed = 0; seed < problems; seed++) {
      Recipe recipe = new Recipe(seed);
      adjust.accept(recipe);
      Planted problem = recipe.plant();
      builder.domain(problem.site().domain()).tolerance(tolerance).proof(Proof.OPTIONAL);
      Result result = problem.solve(builder);
      if (result.status().isSolved()) {
        assertThat(problem.tolerancesOff(result, tolerance)).as("%s", problem).isLessThan(10);
      } else {
        unsolved.add(result.status() + " on " + problem);
      }
    }
    assertThat(unsolved).hasSizeLessThanOrEqualTo((int) Math.round((1 - share) * problems));
  }
}
