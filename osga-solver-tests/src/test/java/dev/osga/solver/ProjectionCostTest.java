package dev.osga.solver;

import static dev.osga.solver.Numbers.norm;
import static dev.osga.solver.Numbers.oneOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.spi.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A domain that is known only by its projection is asked seldom, and from nearby. */
class ProjectionCostTest {
  @Test
  void tenProjectionsAnEvaluationSufficeWithoutAPenalty() {
    check(10, recipe -> {});
  }

  @Test
  void aHundredSufficeWithOne() {
    check(100, recipe -> recipe.term = oneOf(recipe.random, Recipe.Term.L1, Recipe.Term.GROUP_L2));
  }

  private static void check(int perEvaluation, Consumer<Recipe> adjust) {
    long evaluations = 0;
    long projections = 0;
    int fromAfar = 0;
    for (long seed = 0; seed < 300; seed++) {
      Recipe recipe = new Recipe(seed);
      recipe.terrain = oneOf(recipe.random, Terrain.bounded());
      adjust.accept(recipe);
      Planted problem = recipe.plant();
      Region region = problem.site().domain().region(problem.start().length);
      List<Double> sizes = new ArrayList<>();
      Domain bare =
          Domains.ofProjection(
              x -> {
                sizes.add(norm(x));
                region.project(x);
              });
      Result result = problem.solve(Osga.builder().domain(bare));
      assertThat(result.status()).as("%s", problem).matches(Status::isSolved, "solved");
      assertThat(problem.tolerancesOff(result, 1e-6)).as("%s", problem).isLessThan(10);
      assertThat(result.projections()).isEqualTo(sizes.size());
      evaluations += result.evaluations();
      projections += result.projections();
      fromAfar += sizes.stream().anyMatch(size -> size > 1e6) ? 1 : 0;
    }
    assertThat(projections).isLessThan(perEvaluation * evaluations);
    assertThat(fromAfar).isLessThanOrEqualTo(3);
  }
}
