package dev.osga.solver;

import static dev.osga.solver.Functions.bowl;
import static dev.osga.solver.Functions.funnel;
import static dev.osga.solver.Functions.leastSquares;
import static dev.osga.solver.Functions.linear;
import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.filled;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.ball.Ball;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems on which solvers commonly fail, at the default settings. */
class AwkwardCasesTest {
  private static final Domain FREE = Domains.free();

  private final SplittableRandom random = new SplittableRandom(0);

  @Test
  void aLinearObjectiveOnABoxEndsAtTheCorner() {
    Result result = solve(Box.of(-1, 2), linear(3, -1e-3, 7, -2), new double[4]);
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.point()).containsExactly(-1, 2, -1, 2);
  }

  @Test
  void aConstantObjective() {
    for (double value : new double[] {0, 5, -1e300}) {
      assertSolves(FREE, (x, g) -> value, filled(3, 1), value);
    }
  }

  @Test
  void aDomainOfOnePoint() {
    assertSolves(Box.of(2, 2), bowl(1), new double[2], 3.5);
    assertSolves(Simplex.of(3), funnel(1), new double[1], 3);
  }

  @Test
  void oneVariable() {
    assertSolves(FREE, bowl(-2), new double[1], -2);
    assertSolves(FREE, funnel(-2), new double[] {-0.3}, -2);
    assertSolves(Ball.l2(0.5), funnel(1), new double[1], 1.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12})
  void aStartOnAKinkAtTheOriginWithTheValueZero(int n) {
    assertSolves(FREE, Functions.separable(Math::abs, t -> t >= 0 ? 1 : -1), new double[n], 0);
  }

  @Test
  void boundsOfTheLargestDouble() {
    for (Domain box :
        List.of(Box.of(-Double.MAX_VALUE, Double.MAX_VALUE), Box.of(0, Double.MAX_VALUE))) {
      assertSolves(box, bowl(1), new double[6], 1);
      assertSolves(box, funnel(1), filled(6, 3), 1);
    }
  }

  @Test
  void aStartAThousandTimesTooFarOut() {
    assertPlantedSolved(
        recipe -> recipe.startDistance = recipe.shape == Shape.EXPONENTIAL ? 30 : 1000);
  }

  @Test
  void aStartAtTheMinimizer() {
    assertPlantedSolved(recipe -> recipe.startDistance = 0);
  }

  @Test
  void aStartAlmostAtTheMinimizer() {
    assertPlantedSolved(recipe -> recipe.startDistance = Numbers.magnitude(-15, -4, recipe.random));
  }

  @Test
  void aDomainKnownOnlyByItsProjection() {
    for (long seed = 0; seed < 150; seed++) {
      Planted problem = new Recipe(seed).plant();
      Domain bare =
          Domains.ofProjection(problem.site().domain().region(problem.start().length)::project);
      assertSolved(problem, problem.solve(Osga.builder().domain(bare)));
    }
  }

  @Test
  void aMinimumOfExactlyZero() {
    for (long seed = 0; seed < 200; seed++) {
      Recipe recipe = new Recipe(seed);
      recipe.minimum = 0;
      Planted problem = recipe.plant();
      Result result = problem.solve();
      assertThat(result.status()).as("%s", problem).matches(Status::isSolved, "solved");
      assertThat(result.value()).as("%s", problem).isCloseTo(0, within(1e-8));
    }
  }

  @Test
  void duplicateAndConstantColumns() {
    assertFits(
        30,
        6,
        row -> {
          row[1] = row[0];
          row[2] = 1;
          row[3] = 5;
          row[4] = 0;
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-6, 1e-10})
  void nearlyCollinearColumns(double difference) {
    assertFits(
        30,
        6,
        row -> Arrays.setAll(row, i -> i % 2 == 0 ? row[i] : row[i - 1] + difference * row[i]));
  }

  @Test
  void moreColumnsThanRows() {
    assertFits(10, 40, row -> {});
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1e20})
  void dataInExtremeUnits(double unit) {
    assertFits(30, 6, row -> Arrays.setAll(row, i -> unit * row[i]));
  }

  @Test
  void columnsInVeryDifferentUnits() {
    assertFits(30, 6, row -> Arrays.setAll(row, i -> Math.pow(100, i - 3) * row[i]));
  }

  /**
   * Fits by least squares and by least absolute deviations. Each row appears twice, with its target
   * raised and lowered by 1, so both minima are known.
   */
  private void assertFits(int count, int n, Consumer<double[]> distort) {
    double[][] rows = new double[2 * count][];
    for (int row = 0; row < count; row++) {
      rows[row] = gaussian(n, random);
      distort.accept(rows[row]);
      rows[count + row] = rows[row];
    }
    double[] truth = vector(n, i -> rows[0][i] == 0 ? 0 : 3 * random.nextGaussian() / rows[0][i]);
    double[] targets = vector(2 * count, row -> dot(rows[row], truth) + (row < count ? 1 : -1));
    assertSolves(FREE, leastSquares(rows, targets), new double[n], count);
    Objective absolute = Functions.regression(rows, targets, Math::abs, Math::signum);
    assertSolves(FREE, absolute, new double[n], 2 * count);
  }

  private static void assertPlantedSolved(Consumer<Recipe> adjust) {
    for (long seed = 0; seed < 150; seed++) {
      Recipe recipe = new Recipe(seed);
      adjust.accept(recipe);
      Planted problem = recipe.plant();
      assertSolved(problem, problem.solve());
    }
  }

  private static void assertSolved(Planted problem, Result result) {
    assertThat(result.status()).as("%s", problem).matches(Status::isSolved, "solved");
    assertThat(problem.tolerancesOff(result, 1e-6)).as("%s", problem).isLessThan(10);
  }

  private static void assertSolves(Domain domain, Objective f, double[] start, double minimum) {
    Result result = solve(domain, f, start);
    assertThat(result.status()).as("%s", result).matches(Status::isSolved, "solved");
    assertThat(result.value()).isCloseTo(minimum, within(1e-6 * Math.abs(minimum)));
  }

  private static Result solve(Domain domain, Objective f, double[] start) {
    return Osga.builder().domain(domain).build().minimize(f, start);
  }
}
