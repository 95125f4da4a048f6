package dev.osga.solver;

import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Tuning;
import dev.osga.Variant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The loop takes the paper's steps, digit for digit. */
class TraceTest {
  private static final Percentage NINE_DIGITS = withinPercentage(1e-7);
  private static final double[] WEIGHTS = {1, 4, 9};
  private static final double[] CENTERS = {3, -2, 1};
  private static final double[] START = {-1, 1, 2};

  @Test
  void asPrintedReproducesTheReferenceTrace() throws IOException {
    Path file = Path.of("../../shared/reference/trace.tsv");
    assumeTrue(Files.exists(file), "the reference data is not beside this checkout");
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSizeGreaterThan(20);
    for (String line : lines.subList(1, lines.size())) {
      double[] row = Arrays.stream(line.split("\t", -1)).mapToDouble(Double::parseDouble).toArray();
      Osga.Builder builder = Osga.builder().variant(Variant.AS_PRINTED).q0(2).mu(row[0]);
      int iteration = (int) row[1];
      List<State> states = State.trace(builder, objective(WEIGHTS, CENTERS), START, iteration);
      assertState(states.get(iteration), row[2], row[3], row[4]);
    }
  }

  @ParameterizedTest
  @EnumSource
  void followsExactArithmeticOnTheReferenceProblem(Variant variant) {
    compare(variant, WEIGHTS, CENTERS, START, 2, 0, Tuning.DEFAULT, 20);
    compare(variant, WEIGHTS, CENTERS, START, 2, 0.5, Tuning.DEFAULT, 20);
  }

  @ParameterizedTest
  @EnumSource
  void followsExactArithmeticWithAnyParameters(Variant variant) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 30; trial++) {
      int n = random.nextInt(2, 6);
      compare(
          variant,
          vector(n, i -> random.nextDouble(1, 30)),
          gaussian(n, random),
          gaussian(n, random),
          Parameters.q0(random),
          random.nextBoolean() ? 0 : random.nextDouble(),
          Parameters.tuning(random),
          10);
    }
  }

  /** On (x - 6)^2 / 2, where L = 1, the smooth theorem promises the designed fall in eta. */
  @Test
  void onlyTheCorrectedStepKeepsTheSmoothTheoremOnTheCounterexample() {
    List<State> printed = firstStepOnParabola(Variant.AS_PRINTED);
    double alpha = printed.get(0).alpha();
    double designed = (1 - alpha) * printed.get(0).eta();
    assertThat(printed.get(0).eta()).isCloseTo(6, NINE_DIGITS);
    assertThat(designed).isGreaterThan(alpha * alpha);

    assertThat(printed.get(1).eta()).isCloseTo(1.925026, within(1e-6)).isGreaterThan(designed);
    assertThat(firstStepOnParabola(Variant.CORRECTED).get(1).eta()).isLessThanOrEqualTo(designed);
  }

  private static List<State> firstStepOnParabola(Variant variant) {
    Objective parabola =
        (x, g) -> {
          g[0] = x[0] - 6;
          return g[0] * g[0] / 2;
        };
    return State.trace(Osga.builder().q0(0.5).variant(variant), parabola, new double[1], 1);
  }

  private static void compare(
      Variant variant,
      double[] weights,
      double[] centers,
      double[] start,
      double q0,
      double mu,
      Tuning tuning,
      int iterations) {
    Osga.Builder builder = Osga.builder().variant(variant).q0(q0).mu(mu).tuning(tuning);
    List<State> states = State.trace(builder, objective(weights, centers), start, iterations);
    assertThat(states).hasSize(iterations + 1);
    ExactOsga exact = new ExactOsga(weights, centers, start, q0, mu, tuning);
    for (State state : states) {
      assertState(
          state, exact.value().doubleValue(), exact.eta.doubleValue(), exact.alpha.doubleValue());
      exact.iterate(variant);
    }
  }

  private static void assertState(State state, double value, double eta, double alpha) {
    assertThat(state.value()).as("value of %s", state).isCloseTo(value, NINE_DIGITS);
    assertThat(state.eta()).as("eta of %s", state).isCloseTo(eta, NINE_DIGITS);
    assertThat(state.alpha()).as("alpha of %s", state).isCloseTo(alpha, NINE_DIGITS);
  }

  private static Objective objective(double[] weights, double[] centers) {
    return (x, g) -> {
      double kink = Arrays.stream(x).sum() - 1;
      double value = Math.abs(kink);
      for (int i = 0; i < x.length; i++) {
        value += weights[i] * (x[i] - centers[i]) * (x[i] - centers[i]) / 2;
        g[i] = weights[i] * (x[i] - centers[i]) + Math.signum(kink);
      }
      return value;
    };
  }
}
