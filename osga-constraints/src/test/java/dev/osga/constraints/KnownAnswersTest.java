package dev.osga.constraints;

import static dev.osga.constraints.Functions.NONE;
import static dev.osga.constraints.Functions.l1Distance;
import static dev.osga.constraints.Functions.linear;
import static dev.osga.constraints.Functions.solver;
import static dev.osga.constraints.Functions.squaredDistance;
import static dev.osga.constraints.Functions.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Status;
import dev.osga.prox.ball.Ball;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KnownAnswersTest {
  private static final Constraint SUM_IS_ONE = Constraint.linear(vector(1, 1), 1, 1);

  @Test
  void aLinearProgramEndsOnItsVertex() {
    Constraint rows =
        Constraint.linear(
            new double[][] {{1, 2, 1}, {3, 1, 1}}, vector(-NONE, -NONE), vector(4, 7));
    ConstrainedResult result =
        solver(Osga.builder().domain(Box.nonnegative()), rows)
            .minimize(linear(-1, -1, 1), new double[3]);
    assertSolved(result, -3);
    assertThat(result.point()).containsExactly(vector(2, 1, 0), within(1e-9));
    assertThat(result.point()[2]).isZero();
    assertThat(result.multipliers(rows)).containsExactly(vector(0.4, 0.2), within(1e-6));
  }

  @Test
  void aStartThatMissesARowByRoundingSetsNoScale() {
    Constraint row = Constraint.linear(vector(1, -2), 1e-16, 1e-16);
    ConstrainedResult result =
        solver(Osga.builder().domain(Box.of(0, 1000)), row).minimize(linear(-1, -1), new double[2]);
    assertSolved(result, -1500);
    assertThat(result.evaluations()).isLessThan(20);
  }

  @Test
  void theLoadedDieOfMostEntropy() {
    Objective entropy =
        (p, gradient) -> {
          Arrays.setAll(gradient, j -> Math.log(p[j]) + 1);
          return Arrays.stream(p).map(q -> q > 0 ? q * Math.log(q) : 0).sum();
        };
    Constraint mean = Constraint.linear(vector(1, 2, 3, 4, 5, 6), 4.5, 4.5);
    ConstrainedResult result =
        solver(Osga.builder().domain(Simplex.of(1)), mean).minimize(entropy, new double[6]);
    assertSolved(result, -1.6135811);
    assertThat(result.multipliers(mean)[0]).isCloseTo(-0.3710489, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-3, 1, 1e4, 1e9})
  void aLinearFunctionOnADiscOfAnySize(double radius) {
    Constraint disc = Constraint.atMost(squaredDistance(0, 0), radius * radius);
    ConstrainedResult result = solver(disc).minimize(linear(3, 4), new double[2]);
    assertSolved(result, -5 * radius);
    assertThat(result.multipliers(disc)[0] * radius).isCloseTo(2.5, within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e-4, 1e4, 1e8})
  void aVariableInOtherUnitsIsNotOverlooked(double unit) {
    Objective f =
        (x, gradient) -> {
          double[] r = {x[0], x[1], unit * x[2] - 1};
          Arrays.setAll(gradient, j -> 2 * r[j] * (j == 2 ? unit : 1));
          return r[0] * r[0] + r[1] * r[1] + r[2] * r[2];
        };
    assertSolved(solver(Constraint.linear(vector(1, 1, 0), 1, 1)).minimize(f, new double[3]), 0.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e5, 1e8})
  void aSteepFarStartDoesNotMakeTheMinimumLookLikeZero(double far) {
    Objective quartic =
        (x, gradient) -> {
          Arrays.setAll(gradient, j -> 4 * Math.pow(x[j], 3));
          return Math.pow(x[0], 4) + Math.pow(x[1], 4);
        };
    assertSolved(solver(SUM_IS_ONE).minimize(quartic, vector(far, -far)), 0.125);
    Osga.Builder ball = Osga.builder().domain(Ball.l2(2 * far));
    assertSolved(solver(ball, SUM_IS_ONE).minimize(quartic, vector(far, -far)), 0.125);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e8})
  void kinksInAnyUnits(double unit) {
    Constraint row = Constraint.linear(vector(1, 2, 3), unit, unit);
    assertSolved(
        solver(row).minimize(l1Distance(unit, 2 * unit, 3 * unit), new double[3]), unit * 13 / 3);
  }

  @Test
  void aMinimumOfZeroIsSolved() {
    for (Objective f : new Objective[] {squaredDistance(3, -2), l1Distance(3, -2)}) {
      for (double[] start : new double[][] {{0, 0}, {3, -2}, {1e4, 7}}) {
        ConstrainedResult result = solver(SUM_IS_ONE).minimize(f, start);
        assertThat(result.status().isSolved()).as(result.summary()).isTrue();
        assertThat(result.point()).containsExactly(vector(3, -2), within(1e-6));
      }
    }
  }

  @Test
  void aMinimumAtTheOriginIsSolved() {
    for (Objective f : new Objective[] {squaredDistance(0, 0), linear(1, 2), l1Distance(0, 0)}) {
      for (double[] start : new double[][] {{0, 0}, {5, 1}}) {
        ConstrainedResult result =
            solver(Osga.builder().domain(Box.nonnegative()), Constraint.linear(vector(1, -1), 0, 0))
                .minimize(f, start);
        assertThat(result.status().isSolved()).as(result.summary()).isTrue();
        assertThat(result.point()).containsExactly(vector(0, 0), within(1e-7));
      }
    }
  }

  @Test
  void aConstantObjectiveFindsAFeasiblePoint() {
    ConstrainedResult result =
        solver(SUM_IS_ONE, Constraint.atMost(squaredDistance(4, -3), 1))
            .minimize((x, gradient) -> 0, new double[2]);
    assertSolved(result, 0);
    assertThat(Math.hypot(result.point()[0] - 4, result.point()[1] + 3)).isLessThan(1 + 1e-7);
  }

  @Test
  void noConstraintsAndIdleOnesAreAllowed() {
    Osga.Builder box = Osga.builder().domain(Box.of(0, 1));
    assertSolved(solver(box).minimize(squaredDistance(2, 3), new double[2]), 5);
    Constrained idle =
        solver(
            box,
            Constraint.linear(new double[0][], vector(), vector()),
            Constraint.linear(vector(1, 1), -NONE, NONE),
            Constraint.atMost(squaredDistance(0, 0), NONE));
    assertSolved(idle.minimize(squaredDistance(2, 3), new double[2]), 5);
  }

  @Test
  void aFixedVariableStaysPut() {
    ConstrainedResult result =
        solver(Osga.builder().domain(Box.of(vector(3, -NONE), vector(3, NONE))), SUM_IS_ONE)
            .minimize(squaredDistance(0, 0), new double[2]);
    assertSolved(result, 13);
  }

  @Test
  void aDomainKnownOnlyByItsProjection() {
    Osga.Builder options =
        Osga.builder().domain(Domains.ofProjection(x -> x[0] = Math.min(x[0], 0.25)));
    assertSolved(solver(options, SUM_IS_ONE).minimize(squaredDistance(0, 0), vector(0, 0)), 0.625);
  }

  @Test
  void threeSetsMeet() {
    ConstrainedResult result =
        solver(
                Osga.builder().domain(Ball.l2(Math.sqrt(0.46))),
                Constraint.within(Simplex.of(1)),
                Constraint.within(Box.of(0.1, 1)))
            .minimize(linear(-2, -1, 9), new double[3]);
    assertSolved(result, -0.6);
  }

  @Test
  void aLassoKeepsItsExactZeros() {
    Objective lasso = Penalty.l1(2).addTo(squaredDistance(5, -2, 0.9, 0.1));
    ConstrainedResult result =
        solver(Constraint.linear(vector(1, 1, 1, 1), 2, 2)).minimize(lasso, new double[4]);
    assertSolved(result, 13.32);
    assertThat(Arrays.copyOfRange(result.point(), 2, 4)).containsExactly(vector(0, 0), within(0.0));
  }

  @Test
  void anInfiniteValueIsSteppedBackFrom() {
    Objective barrier =
        (x, gradient) -> {
          Arrays.setAll(gradient, j -> -(j + 1) / x[j]);
          return x[0] > 0 && x[1] > 0 ? -Math.log(x[0]) - 2 * Math.log(x[1]) : NONE;
        };
    assertSolved(solver(SUM_IS_ONE).minimize(barrier, vector(9, 0.1)), Math.log(27.0 / 4));
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 10, 20})
  void aSolutionFarAwayIsFoundOrLeftUnsolved(int n) {
    // Each variable is at least ten times the one before.
    double[][] a = new double[n][n];
    double[] lower = new double[n];
    double[] upper = new double[n];
    Arrays.fill(upper, NONE);
    lower[0] = 1;
    for (int i = 0; i < n; i++) {
      a[i][i] = 1;
      if (i > 0) {
        a[i][i - 1] = -10;
      }
    }
    double[] last = new double[n];
    last[n - 1] = 1;
    ConstrainedResult result =
        solver(Osga.builder().maxEvaluations(2000), Constraint.linear(a, lower, upper))
            .minimize(linear(last), new double[n]);
    if (n == 6 || result.status().isSolved()) {
      assertSolved(result, Math.pow(10, n - 1));
    } else {
      assertThat(result.status()).isIn(Status.STALLED, Status.EVALUATION_LIMIT);
    }
  }

  @Test
  void aSingleFeasiblePointIsNoConflict() {
    ConstrainedResult result =
        solver(
                Constraint.atMost(squaredDistance(0, 0), 1),
                Constraint.linear(vector(1, 0), 1, NONE))
            .minimize(squaredDistance(2, 0), vector(0, 3));
    assertSolved(result, 1);
  }

  @Test
  void sparseRowsScale() {
    // Neighbours add up to 2, so the nearest point to the origin is all ones.
    int n = 20_000;
    int[] starts = IntStream.range(0, n).map(i -> 2 * i).toArray();
    int[] indices = IntStream.range(0, 2 * (n - 1)).map(k -> (k + 1) / 2).toArray();
    double[] ones = Arrays.stream(indices).mapToDouble(j -> 1).toArray();
    double[] twos = IntStream.range(1, n).mapToDouble(i -> 2).toArray();
    ConstrainedResult result =
        solver(Constraint.linear(n, starts, indices, ones, twos, twos))
            .minimize(squaredDistance(new double[n]), new double[n]);
    assertSolved(result, n);
    assertThat(result.evaluations()).isLessThan(20);
  }

  @Test
  void anUnboundedProblemSaysSo() {
    ConstrainedResult result = solver(SUM_IS_ONE).minimize(linear(1, 2), new double[2]);
    assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(result.lowerBound()).isEqualTo(-NONE);
  }

  @Test
  void aConcaveObjectiveIsCaught() {
    Objective concave =
        (x, gradient) -> {
          Arrays.setAll(gradient, j -> -2 * x[j]);
          return -x[0] * x[0] - x[1] * x[1];
        };
    ConstrainedResult result =
        solver(Osga.builder().domain(Box.of(0, 1)), SUM_IS_ONE).minimize(concave, vector(0.6, 0.4));
    assertThat(result.status()).isEqualTo(Status.NOT_CONVEX);
    assertThat(result.lowerBound()).isEqualTo(-NONE);
  }

  private static void assertSolved(ConstrainedResult result, double minimum) {
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    assertThat(result.value()).isCloseTo(minimum, within(1e-6 * Math.abs(minimum)));
    assertThat(result.violation()).isLessThanOrEqualTo(1e-8);
  }
}
