package dev.osga.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.quadratic.Quadratic;
import dev.osga.spi.VectorMath;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks each example against an answer found without the solver. */
class ExamplesTest {
  @Test
  void smallestEndsInTheCorner() {
    Result result = Smallest.solve();
    assertProves(result, 3);
    assertThat(result.point()).containsExactly(new double[] {1, -1}, within(1e-5));
  }

  @Test
  void blackBoxFindsTheCircleThroughThreeSites() {
    // The triangle (0, 0), (6, 0), (1, 5) is acute, and its circumcentre is (3, 2).
    Result result = BlackBox.solve();
    assertProves(result, Math.sqrt(13));
    assertThat(result.point()).containsExactly(new double[] {3, 2}, within(1e-4));
  }

  @Test
  void noTradeBetweenTwoAssetsLowersTheRiskOfThePortfolio() {
    Result result = CvarPortfolio.solve();
    double[] weights = result.point();
    assertProves(result, cvar(weights));
    assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-12));
    assertThat(weights[0]).isCloseTo(CvarPortfolio.CAP, within(1e-5));
    for (int from = 0; from < weights.length; from++) {
      for (int to = 0; to < weights.length; to++) {
        double[] traded = weights.clone();
        double amount = Math.min(1e-3, Math.min(weights[from], CvarPortfolio.CAP - weights[to]));
        traded[from] -= amount;
        traded[to] += amount;
        assertThat(cvar(traded)).isGreaterThanOrEqualTo(result.lowerBound());
      }
    }
  }

  @Test
  void sparseRecoveryFindsExactlyTheSupport() {
    Result result = SparseRecovery.solve();
    double[] x = result.point();
    assertThat(result.status().isSolved()).isTrue();
    assertThat(IntStream.range(0, x.length).filter(j -> x[j] != 0))
        .containsExactly(7, 60, 199, 250, 391);
    assertThat(x).containsExactly(SparseRecovery.signal(), within(0.02));
  }

  @Test
  void matrixGameMakesEveryReplyEqual() {
    Result result = MatrixGame.solve();
    assertProves(result, 1);
    assertThat(result.point())
        .containsExactly(new double[] {3 / 6.0, 1 / 6.0, 2 / 6.0}, within(1e-5));
  }

  @Test
  void isotonicRegressionPoolsTheDosesThatAreOutOfOrder() {
    // The rates 0.4 and 0.2 pool to 14 / 40, and 0.84 and 0.6 to 30 / 40.
    Result result = IsotonicRegression.solve();
    assertProves(result, 0.3 + 0.54);
    assertThat(result.point())
        .containsExactly(new double[] {0.1, 0.35, 0.35, 0.5, 0.75, 0.75}, within(1e-3));
  }

  @Test
  void nearestCorrelationSolvesItsCubic() {
    // By symmetry the entries are a, a and b. A singular matrix has b = 2 a^2 - 1, and the distance
    // is then least where 4 a^3 = a + 1.
    double a = 1;
    for (int pass = 0; pass < 100; pass++) {
      a = Math.cbrt((a + 1) / 4);
    }
    double b = 2 * a * a - 1;
    Result result = NearestCorrelation.solve();
    assertProves(result, 4 * (1 - a) * (1 - a) + 2 * b * b);
    assertThat(result.point())
        .containsExactly(new double[] {1, a, b, a, 1, a, b, a, 1}, within(1e-3));
  }

  @Test
  void ownRegionEndsOneShortOfItsMiddle() {
    assertProves(OwnRegion.solve(), (7 - 1) * (7 - 1));
  }

  @Test
  void preconditionerSavesEvaluations() {
    Result plain = Preconditioner.solve(Quadratic.identity());
    Result fast = Preconditioner.solve(Quadratic.of(Preconditioner::apply, Preconditioner::invert));
    // B x = (load - sinh x) h^2 holds at the minimum, and iterating it contracts.
    double squared = Preconditioner.SPACING * Preconditioner.SPACING;
    double[] shape = new double[Preconditioner.POINTS];
    for (int pass = 0; pass < 100; pass++) {
      Preconditioner.invert(
          Arrays.stream(shape).map(x -> (Preconditioner.LOAD - Math.sinh(x)) * squared).toArray(),
          shape);
    }
    assertThat(fast.status().isSolved()).isTrue();
    assertThat(fast.point()).containsExactly(shape, within(5e-3));
    assertThat(fast.value()).isCloseTo(plain.value(), within(2e-6 * Math.abs(plain.value())));
    assertThat(fast.evaluations()).isLessThan(plain.evaluations() / 10);
  }

  @Test
  void lagrangianDualRecoversACoverThatCostsItsBound() {
    // A feasible cover that costs no more than a lower bound proves both optimal.
    LagrangianDual dual = new LagrangianDual();
    double[] shares = dual.fractionalCover();
    double[] covered = new double[LagrangianDual.DISTRICTS];
    for (int station = 0; station < shares.length; station++) {
      for (int district : LagrangianDual.SERVED[station]) {
        covered[district] += shares[station];
      }
    }
    assertThat(dual.result.status().isSolved()).isTrue();
    assertThat(Arrays.stream(covered).min().orElseThrow()).isGreaterThan(1 - 1e-6);
    assertThat(VectorMath.dot(shares, LagrangianDual.COSTS))
        .isCloseTo(-dual.result.value(), within(1e-4));
    assertThat(Arrays.stream(shares).anyMatch(share -> share > 0.1 && share < 0.9)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Smallest.class,
        BlackBox.class,
        CvarPortfolio.class,
        SparseRecovery.class,
        MatrixGame.class,
        IsotonicRegression.class,
        NearestCorrelation.class,
        OwnRegion.class,
        Preconditioner.class,
        LagrangianDual.class
      })
  void mainPrintsASolvedRun(Class<?> example) throws Exception {
    PrintStream console = System.out;
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      example.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(console);
    }
    assertThat(printed.toString(UTF_8)).containsPattern("(?i)certified|converged");
  }

  private static void assertProves(Result result, double minimum) {
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.value()).isCloseTo(minimum, within(1e-6 * Math.abs(minimum)));
    assertThat(result.lowerBound()).isLessThanOrEqualTo(minimum);
  }

  private static double cvar(double[] weights) {
    return -Arrays.stream(CvarPortfolio.scenarios())
        .mapToDouble(row -> VectorMath.dot(row, weights))
        .sorted()
        .limit(CvarPortfolio.TAIL)
        .average()
        .orElseThrow();
  }
}
