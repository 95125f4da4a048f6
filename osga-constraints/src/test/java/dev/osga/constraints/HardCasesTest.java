package dev.osga.constraints;

import static dev.osga.constraints.Functions.NONE;
import static dev.osga.constraints.Functions.linear;
import static dev.osga.constraints.Functions.solver;
import static dev.osga.constraints.Functions.squaredDistance;
import static dev.osga.constraints.Functions.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What core does for an awkward problem, it does under active constraints too. */
class HardCasesTest {
  @Test
  void aNaNIsSteppedBackFrom() {
    Objective barrier =
        (x, g) -> {
          Arrays.setAll(g, j -> 30 * j - 1 / x[j]);
          return 30 * x[1] - Math.log(x[0]) - Math.log(x[1]);
        };
    ConstrainedResult result =
        solver(Constraint.linear(vector(1, 0), -NONE, 2)).minimize(barrier, vector(1, 5));
    assertSolved(result, 1 + Math.log(15));
  }

  @Test
  void aForgottenEntryOfTheGradientIsCaught() {
    Objective forgetful =
        (x, g) -> {
          double value = squaredDistance(3, 5, 1).evaluate(x, g);
          g[1] = 0;
          return value;
        };
    ConstrainedResult result =
        solver(Constraint.linear(vector(1, 0, 1), -NONE, 1)).minimize(forgetful, new double[3]);
    assertThat(result.status()).isEqualTo(Status.NOT_CONVEX);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 30})
  void aRunThatIsCutOffReturnsTheBestFeasiblePointSeen(int calls) {
    double[] least = {NONE};
    Objective watched =
        (x, g) -> {
          double value = stiffBowl(x, g);
          least[0] = x[0] + x[1] <= 1 ? Math.min(least[0], value) : least[0];
          return value;
        };
    double[] row = new double[20];
    row[0] = row[1] = 1;
    ConstrainedResult result =
        solver(Osga.builder().maxEvaluations(calls), Constraint.linear(row, -NONE, 1))
            .minimize(watched, new double[20]);
    assertThat(result.violation()).isLessThanOrEqualTo(1e-8);
    assertThat(result.value()).isLessThanOrEqualTo(least[0] * (1 + 1e-7));
  }

  @Test
  void aSmallStiffProblemGetsAFullModel() {
    double[] row = new double[20];
    row[0] = 1;
    ConstrainedResult result =
        solver(Constraint.linear(row, -NONE, 0)).minimize(HardCasesTest::stiffBowl, new double[20]);
    assertSolved(result, 1);
    assertThat(result.evaluations()).isLessThan(600);
  }

  /** Sums squares of x0 - 1 and of differences of neighbours, weighted from 1 to 1e8. */
  private static double stiffBowl(double[] x, double[] g) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      double weight = Math.pow(1e8, j / (x.length - 1.0));
      double difference = x[j] - 1 - (j > 0 ? x[j - 1] : 0);
      sum += weight * difference * difference;
      g[j] += 2 * weight * difference;
      if (j > 0) {
        g[j - 1] -= 2 * weight * difference;
      }
    }
    return sum;
  }

  @Test
  void anInfiniteValueAtTheProjectedStartKeepsTheQuadraticSteps() {
    double[] capacity = {1, 9, 16};
    Objective delay =
        (x, g) -> {
          double sum = 0;
          for (int j = 0; j < 3; j++) {
            double spare = capacity[j] - x[j];
            sum += spare > 0 ? x[j] / spare : NONE;
            g[j] = capacity[j] / (spare * spare);
          }
          return sum;
        };
    ConstrainedResult result =
        solver(Osga.builder().domain(Box.nonnegative()), Constraint.linear(vector(1, 1, 1), 22, 22))
            .minimize(delay, new double[3]);
    // The spare capacity of 4 is shared as the capacities' roots are: 0.5, 1.5 and 2.
    assertSolved(result, 13);
    assertThat(result.evaluations()).isLessThan(100);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-160, 1e160, 1e300})
  void rowsOfAnyScale(double unit) {
    Constraint row = Constraint.linear(vector(unit, unit), -NONE, unit);
    ConstrainedResult result = solver(row).minimize(squaredDistance(1, 2), new double[2]);
    assertSolved(result, 2);
    assertThat(result.multipliers(row)[0] * unit).isCloseTo(2, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e9, 1e13})
  void aConflictIsFoundFromAnyStart(double start) {
    Constrained solver =
        solver(
            Constraint.linear(vector(1, -1), 1, NONE), Constraint.linear(vector(1, -1), -NONE, 0));
    assertThatExceptionOfType(InfeasibleException.class)
        .isThrownBy(() -> solver.minimize(squaredDistance(start, start), vector(start, start)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e-6, 1e-4})
  void aConflictOfRoundingSizeNamesTheOptionThatMendsIt(double looser) {
    Constraint sums =
        Constraint.linear(
            new double[][] {{1, 0}, {0, 1}, {1, 1}},
            vector(1f / 7, 6f / 7, 1 + 5e-8),
            vector(1f / 7, 6f / 7, 1 + 5e-8));
    Constrained.Builder builder = Constrained.builder(Osga.builder()).subjectTo(sums);
    assertThatExceptionOfType(InfeasibleException.class)
        .isThrownBy(
            () -> builder.feasibilityTolerance(1e-9).build().minimize(linear(1, 1), vector(0, 0)))
        .withMessageContaining("feasibilityTolerance");
    assertSolved(
        builder.feasibilityTolerance(looser).build().minimize(linear(1, 1), vector(0, 0)), 1);
  }

  @Test
  void aRayOfTheRowsEndsTheRunSoon() {
    ConstrainedResult result =
        solver(Osga.builder().domain(Box.nonnegative()), Constraint.linear(vector(1, -1, 1), 1, 1))
            .minimize(linear(1, -1.001, 5), new double[3]);
    assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(result.evaluations()).isLessThan(100);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-6, 1e-8})
  void aGentleSlopeIsFollowedToItsEnd(double slope) {
    ConstrainedResult result =
        solver(
                Osga.builder().domain(Box.nonnegative()),
                Constraint.linear(vector(1, 0), 1000, NONE),
                Constraint.linear(vector(0, 1), -NONE, 10 / slope))
            .minimize(linear(1, -slope), new double[2]);
    assertSolved(result, 990);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e12, 1e20, 1e30})
  void aForbiddenRouteHidesNoOtherCost(double cost) {
    ConstrainedResult result =
        solver(Osga.builder().domain(Box.nonnegative()), Constraint.linear(vector(1, 1, 1), 1, 1))
            .minimize(linear(cost, 2, 1), new double[3]);
    assertSolved(result, 1);
  }

  /** The cone form of x y >= 1 loses the digits of x, which a huge multiplier makes dear. */
  @ParameterizedTest
  @ValueSource(doubles = {1e2, 1e4, 7e5, 1e6, 1.3e6, 5e6, 1e7, 1e8})
  void aConeThatCancelsIsRightOrStalled(double far) {
    Objective cone =
        (x, g) -> {
          double length = Math.hypot(2, x[0] - x[1]);
          g[0] = (x[0] - x[1]) / length - 1;
          g[1] = (x[1] - x[0]) / length - 1;
          return length - x[0] - x[1];
        };
    ConstrainedResult result =
        solver(Constraint.atMost(cone, 0), Constraint.linear(vector(0, 1), -NONE, 1 / far))
            .minimize(linear(1, 0), new double[2]);
    if (far <= 1e4 || result.status() != Status.STALLED) {
      assertSolved(result, far);
    }
  }

  @Test
  void manySparseFunctionsStaySparse() {
    int n = 600;
    List<Constraint> discs = new ArrayList<>();
    for (int k = 0; k < n; k += 2) {
      int j = k;
      Objective squares =
          (x, g) -> {
            g[j] = 2 * x[j];
            g[j + 1] = 2 * x[j + 1];
            return x[j] * x[j] + x[j + 1] * x[j + 1];
          };
      discs.add(Constraint.atMost(squares, 1));
    }
    double[] center = new Random(1).doubles(n, 1, 2).toArray();
    double minimum = 0;
    for (int j = 0; j < n; j += 2) {
      minimum += Math.pow(Math.hypot(center[j], center[j + 1]) - 1, 2);
    }
    ConstrainedResult result =
        solver(discs.toArray(Constraint[]::new)).minimize(squaredDistance(center), new double[n]);
    assertSolved(result, minimum);
    assertThat(result.evaluations()).isLessThan(100);
  }

  private static void assertSolved(ConstrainedResult result, double minimum) {
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    assertThat(result.value()).isCloseTo(minimum, within(1e-6 * Math.abs(minimum)));
  }
}
