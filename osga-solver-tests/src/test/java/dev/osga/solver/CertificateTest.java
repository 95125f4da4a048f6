package dev.osga.solver;

import static dev.osga.solver.Numbers.EPSILON;
import static dev.osga.solver.Numbers.distance;
import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.oneOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Osga;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.solver.Recipe.Term;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * No lower bound is ever false, whatever proves it. Since a solver that proved nothing would pass
 * that, nearly all of these problems must also end certified.
 */
class CertificateTest {
  private static final int PROBLEMS = 1500;

  @Test
  void fromABoundedDomain() {
    check(
        recipe -> recipe.terrain = oneOf(recipe.random, Terrain.bounded()),
        (builder, problem) -> builder);
  }

  @Test
  void fromMu() {
    check(
        recipe -> {
          recipe.terrain = recipe.terrain.isEuclidean() ? recipe.terrain : Terrain.FREE;
          recipe.ridge = magnitude(-3, 0, recipe.random);
        },
        (builder, problem) -> builder.mu(problem.mu()));
  }

  @Test
  void fromARadius() {
    check(
        recipe -> {},
        (builder, problem) ->
            builder.radius((1 + 1e-9) * distance(problem.start(), problem.minimizer())));
  }

  @Test
  void fromAPenaltyWithAnL2Term() {
    check(
        recipe -> {
          recipe.terrain = oneOf(recipe.random, Terrain.FREE, Terrain.ORTHANT);
          recipe.term = oneOf(recipe.random, Term.L2, Term.ELASTIC_NET);
        },
        (builder, problem) -> builder);
  }

  @Test
  void fromAPenaltyOnABoundedDomain() {
    check(
        recipe -> {
          recipe.terrain = oneOf(recipe.random, Terrain.bounded());
          recipe.term = oneOf(recipe.random, Term.L1, Term.ELASTIC_NET, Term.GROUP_L2);
        },
        (builder, problem) -> builder);
  }

  @Test
  void fromANormPenaltyAndAFloorOfTheLoss() {
    int certified = 0;
    for (long seed = 0; seed < PROBLEMS; seed++) {
      SparseRegression problem = new SparseRegression(seed);
      Result result =
          Osga.builder().build().minimize(problem, new double[problem.minimizer.length]);
      assertThat(result.lowerBound())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(problem.minimum * (1 + 4 * EPSILON));
      certified += result.status() == Status.CERTIFIED ? 1 : 0;
    }
    assertThat(certified).isGreaterThan(PROBLEMS * 97 / 100);
  }

  private static void check(
      Consumer<Recipe> adjust, BiFunction<Osga.Builder, Planted, Osga.Builder> vouch) {
    int certified = 0;
    for (long seed = 0; seed < PROBLEMS; seed++) {
      Recipe recipe = seed % 3 == 0 ? new Recipe(seed) : new Recipe(seed).badlyScaled();
      adjust.accept(recipe);
      Planted problem = recipe.plant();
      Osga.Builder builder = vouch.apply(problem.builder(), problem).maxEvaluations(1000);
      Result result = problem.solve(builder);
      requireTrue(problem, result, 1e-6);
      certified += result.status() == Status.CERTIFIED ? 1 : 0;

      if (seed % 5 == 0) {
        // Rounding is likeliest to cross the minimum in a run that cannot stop.
        oneOf(recipe.random, Mode.values()).configure(builder, seed);
        builder.tolerance(0).proof(Proof.REQUIRED).maxEvaluations(300);
        requireTrue(problem, problem.solve(builder), 0);
      }
    }
    assertThat(certified).isGreaterThan(PROBLEMS * 97 / 100);
  }

  private static void requireTrue(Planted problem, Result result, double tolerance) {
    // The planted minimum is itself rounded.
    double ceiling = problem.minimum() + 4 * EPSILON * Math.abs(problem.minimum());
    assertThat(result.lowerBound()).as("%s", problem).isLessThanOrEqualTo(ceiling);
    if (result.status() == Status.CERTIFIED) {
      assertThat(result.value() - result.lowerBound())
          .as("%s", problem)
          .isBetween(0.0, tolerance * Math.abs(result.value()));
    }
  }
}
