package dev.osga.constraints;

import static dev.osga.constraints.Planted.MINIMUM;
import static dev.osga.spi.VectorMath.dot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Osga;
import dev.osga.Status;
import dev.osga.constraints.Planted.Bowl;
import dev.osga.constraints.Planted.Where;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

@PropertyDefaults(tries = 40, shrinking = ShrinkingMode.OFF)
class PlantedTest {
  private static final int N = 16;

  @Property(seed = "1", tries = 100)
  void smoothProblemsGiveTheirMultipliers(
      @ForAll long seed, @ForAll Where where, @ForAll boolean quadratic) {
    Planted problem = new Planted(seed, N, where).withRows(0).withFunction(Bowl.QUADRATIC);
    ConstrainedResult result = problem.solve(quadratic ? Bowl.QUADRATIC : Bowl.EXPONENTIAL);
    assertSolved(result);
    assertMultipliers(problem, result, where == Where.BALL ? 1e-2 : 1e-4);
    if (where != Where.BALL) {
      assertThat(result.evaluations()).isLessThan(100);
    }
    if (where != Where.FREE && where != Where.ORTHANT) {
      assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    }
  }

  @Property(seed = "2")
  void theUnitsOfRowsDoNotMatter(@ForAll long seed, @ForAll Where where) {
    Planted problem = new Planted(seed, N, where).withRows(12);
    ConstrainedResult result = problem.solve(Bowl.QUADRATIC);
    assertSolved(result);
    double[] found = result.multipliers(problem.constraints.get(0));
    double[] planted = problem.multipliers.get(0);
    for (int i = 0; i < 3 && where != Where.BALL; i++) {
      assertThat(found[i] / planted[i]).isCloseTo(1, within(1e-2));
    }
  }

  @Property(seed = "3")
  void redundantRowsShareTheirMultipliers(@ForAll long seed, @ForAll Where where) {
    Planted problem = new Planted(seed, N, where).withRedundantRows();
    ConstrainedResult result = problem.solve(Bowl.EXPONENTIAL);
    assertSolved(result);
    double[] y = result.multipliers(problem.constraints.get(0));
    assertThat(y[0] + y[2] - 3 * y[3]).isCloseTo(1, within(1e-2));
    assertThat(y[1] + y[2]).isCloseTo(1, within(1e-2));
  }

  @Property(seed = "4", tries = 20)
  void aCreaseKeepsTheMultipliers(@ForAll long seed, @ForAll Where where) {
    Planted problem = new Planted(seed, N, where).withRows(0);
    ConstrainedResult result = problem.solve(Bowl.CREASED);
    assertSolved(result);
    assertMultipliers(problem, result, 2e-2);
  }

  @Property(seed = "5", tries = 20)
  void kinksMayBeAnywhere(@ForAll long seed, @ForAll Where where, @ForAll Bowl ofConstraint) {
    Planted problem = new Planted(seed, 8, where).withRows(4).withFunction(ofConstraint);
    assertSolved(problem.solve(Bowl.POINTED));
  }

  @Property(seed = "9", tries = 15)
  void aMinimumThatIsSmallBesideItsTermsKeepsItsDigits(@ForAll long seed, @ForAll boolean creased) {
    Planted problem = new Planted(seed, 8, Where.FREE).withRows(2);
    ConstrainedResult result =
        problem.solve(creased ? Bowl.CREASED : Bowl.POINTED, Osga.builder(), 1e-3);
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    assertThat(result.value()).isCloseTo(1e-3, within(1e-9));
  }

  @Property(seed = "6")
  void aSetGivesItsNormal(@ForAll long seed, @ForAll boolean free) {
    Planted problem = new Planted(seed, N, free ? Where.FREE : Where.BOX).withRows(0).withinBall();
    ConstrainedResult result = problem.solve(Bowl.QUADRATIC);
    assertSolved(result);
    assertMultipliers(problem, result, 1e-2);
  }

  @Property(seed = "7", tries = 100)
  void aRunThatIsCutShortClaimsNothingFalse(
      @ForAll long seed,
      @ForAll Where where,
      @ForAll Bowl bowl,
      @ForAll @IntRange(min = 1, max = 150) int limit) {
    Planted problem = new Planted(seed, 8, where).withRows(3).withFunction(Bowl.QUADRATIC);
    ConstrainedResult result = problem.solve(bowl, Osga.builder().maxEvaluations(limit), MINIMUM);
    assertThat(result.evaluations()).isLessThanOrEqualTo(limit);
    assertThat(result.lowerBound()).isLessThanOrEqualTo(MINIMUM);
    if (result.status() != Status.EVALUATION_LIMIT) {
      assertSolved(result);
    }
  }

  @Property(seed = "8", tries = 60)
  void rowsInConflictAreNamed(
      @ForAll long seed, @ForAll Where where, @ForAll @IntRange(min = -8, max = 8) int decade) {
    Planted problem = new Planted(seed, N, where).withRows(3);
    double[] a = problem.gaussian();
    double[] b = problem.gaussian();
    double[] sum = new double[N];
    double unit = Math.pow(10, decade);
    Arrays.setAll(sum, j -> unit * (a[j] + b[j]));
    double[] x = problem.minimizer;
    double none = Double.POSITIVE_INFINITY;
    Constraint parts =
        Constraint.linear(
            new double[][] {a, problem.gaussian(), b},
            new double[] {-none, -none, -none},
            new double[] {dot(a, x), 1000, dot(b, x)});
    Constraint whole = Constraint.linear(sum, dot(sum, x) + 0.01 * unit, none);
    problem.constraints.add(parts);
    problem.constraints.add(whole);
    assertThatExceptionOfType(InfeasibleException.class)
        .isThrownBy(() -> problem.solve(Bowl.QUADRATIC))
        .satisfies(
            e -> {
              assertThat(e.conflicts()).contains(parts, whole);
              assertThat(e.rows(parts)).containsExactly(0, 2);
              assertThat(problem.domain.region(N).contains(e.point())).isTrue();
              assertThat(dot(a, e.point()) - dot(a, x)).isBetween(0.0, 0.01);
            });
  }

  private static void assertSolved(ConstrainedResult result) {
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    assertThat(result.value()).isCloseTo(MINIMUM, within(1e-6 * MINIMUM));
    assertThat(result.lowerBound()).isLessThanOrEqualTo(MINIMUM);
    assertThat(result.violation()).isLessThanOrEqualTo(1e-8);
  }

  private static void assertMultipliers(Planted problem, ConstrainedResult result, double error) {
    for (int k = 0; k < problem.constraints.size(); k++) {
      assertThat(result.multipliers(problem.constraints.get(k)))
          .containsExactly(problem.multipliers.get(k), within(error));
    }
  }
}
