package dev.osga.solver;

import static dev.osga.solver.Numbers.distance;
import static dev.osga.solver.Numbers.oneOf;
import static dev.osga.solver.Numbers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.osga.Objectives;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Tests {@link Result#lowerBoundWithin}. */
class NearbyBoundTest {
  private static final Pattern RADIUS = Pattern.compile("within a distance of (\\S+) is better");

  @Property(seed = "1", tries = 600, shrinking = ShrinkingMode.OFF)
  void holdsOnTheWayToTheMinimumWheneverARunIsCutOff(
      @ForAll long seed, @ForAll Mode mode, @ForAll @IntRange(min = 1, max = 200) int calls) {
    Recipe recipe = new Recipe(seed);
    recipe.term = oneOf(recipe.random, Recipe.Term.values());
    Planted problem = recipe.plant();
    Result result = problem.solve(mode.configure(problem.builder(), seed).maxEvaluations(calls));
    double[] x = result.point();
    for (double share : new double[] {0, 1e-3, 0.1, 1}) {
      double[] z = vector(x.length, i -> x[i] + share * (problem.minimizer()[i] - x[i]));
      assertThat(result.lowerBoundWithin(distance(x, z)))
          .as("%s", problem)
          .isLessThanOrEqualTo(problem.valueAt(z));
    }
    assertThat(result.lowerBoundWithin(Double.POSITIVE_INFINITY))
        .isBetween(result.lowerBound(), problem.minimum());
  }

  @Property(seed = "2", tries = 200, shrinking = ShrinkingMode.OFF)
  void aConvergedSummaryGivesARadiusThatTheBoundBearsOut(@ForAll long seed) {
    Recipe recipe = new Recipe(seed);
    recipe.terrain = Terrain.FREE;
    Result result = recipe.plant().solve();
    assertThat(result.status()).isIn(Status.CONVERGED, Status.CERTIFIED);
    if (result.status() == Status.CONVERGED) {
      Matcher stated = RADIUS.matcher(result.summary());
      assertThat(stated.find()).as(result.summary()).isTrue();
      double radius = Double.parseDouble(stated.group(1));
      assertThat(radius).isGreaterThan(0.5 * Numbers.norm(result.point()));
      assertThat(result.value() - result.lowerBoundWithin(radius))
          .isLessThanOrEqualTo(1e-6 * Math.abs(result.value()));
    }
  }

  @Test
  void differencesProveNothing() {
    Result result =
        Osga.builder()
            .build()
            .minimize(Objectives.ofValues(x -> 1 + x[0] * x[0]), new double[] {3});
    assertThat(result.lowerBoundWithin(1)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(result.summary()).doesNotContainPattern(RADIUS);
  }

  @Test
  void aDistanceIsNotNegative() {
    Result result = Osga.builder().build().minimize(Functions.bowl(1), new double[2]);
    assertThatIllegalArgumentException().isThrownBy(() -> result.lowerBoundWithin(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> result.lowerBoundWithin(Double.NaN));
  }
}
