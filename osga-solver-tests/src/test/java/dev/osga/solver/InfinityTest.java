package dev.osga.solver;

import static dev.osga.solver.Functions.separable;
import static dev.osga.solver.Numbers.filled;
import static dev.osga.solver.Numbers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** +Infinity at a trial point means step back. */
class InfinityTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BUILT_IN"})
  void fromALogarithmAtTheBoundary(Mode mode) {
    Objective f = separable(t -> 100 * t - Math.log(t), t -> 100 - 1 / t);
    assertSolves(mode, Box.nonnegative(), f, new double[] {1, 2, 3}, 3 * (1 + Math.log(100)));
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BUILT_IN"})
  void fromABarrierThatTheDomainDoesNotKnow(Mode mode) {
    Objective f =
        separable(t -> t > 0 ? t + 1 / t : INFINITY, t -> t > 0 ? 1 - 1 / (t * t) : Double.NaN);
    assertSolves(mode, Domains.free(), f, new double[] {50, 0.01, 7}, 6);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BUILT_IN"})
  void fromOverflow(Mode mode) {
    Objective f = separable(t -> Math.exp(t) - 2 * t, t -> Math.exp(t) - 2);
    assertSolves(mode, Domains.free(), f, filled(2, -5000), 2 * (2 - 2 * Math.log(2)));
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BUILT_IN"})
  void fromAnInfiniteSlopeAtAFiniteValue(Mode mode) {
    Objective entropy = separable(t -> t > 0 ? t * Math.log(t) : 0, t -> 1 + Math.log(t));
    double[] start = vector(5, i -> i == 0 ? 0.96 : 0.01);
    assertSolves(mode, Simplex.of(1), entropy, start, -Math.log(5));
    assertSolves(mode, Simplex.entropy(1), entropy, start, -Math.log(5));
  }

  /** The minimum lies against a wall that only the objective knows, where no cut is flat. */
  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BUILT_IN"})
  void butAHiddenWallIsNotMistakenForAMinimum(Mode mode) {
    Objective f =
        (x, g) -> Arrays.stream(x).sum() > 1 ? INFINITY : Functions.bowl(1).evaluate(x, g);
    double minimum = 1 + 2 / (1 + 1 / 4.0 + 1 / 9.0);
    Result result = mode.configure(Osga.builder(), 0).build().minimize(f, new double[3]);
    assertThat(result.status()).isIn(Status.STALLED, Status.CONVERGED);
    assertThat(result.status().isSolved()).isEqualTo(result.value() <= minimum * (1 + 1e-5));
  }

  private static void assertSolves(
      Mode mode, Domain domain, Objective f, double[] start, double minimum) {
    Osga.Builder builder = Osga.builder().domain(domain);
    if (mode == Mode.PLAIN) {
      // The plain method is at the minimum long before its eta can show it.
      builder.plain().target(minimum + 1e-7 * Math.abs(minimum));
    }
    Result result = builder.build().minimize(f, start);
    assertThat(result.status()).isIn(Status.CERTIFIED, Status.CONVERGED, Status.TARGET_REACHED);
    assertThat(result.value()).isCloseTo(minimum, withinPercentage(1e-4));
  }
}
