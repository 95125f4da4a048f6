package dev.osga.constraints;

import static dev.osga.constraints.Functions.l1Distance;
import static dev.osga.constraints.Functions.solver;
import static dev.osga.constraints.Functions.squaredDistance;
import static dev.osga.constraints.Functions.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Proof;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The options of the core solver cover the whole solve. */
class OptionsTest {
  private static final Constraint ROW = Constraint.linear(vector(1, 2, 3), 1, 1);

  /** Its minimum on the row is 169 / 14. */
  private static final Objective SMOOTH = squaredDistance(1, 2, 3);

  /** Its minimum on the row is 13 / 3. */
  private static final Objective KINKED = l1Distance(1, 2, 3);

  private static ConstrainedResult solve(Osga.Builder options, Objective f) {
    return solver(options, ROW).minimize(f, new double[3]);
  }

  @Test
  void everyCallIsCountedAndReported() {
    long[] calls = {0};
    List<Long> reported = new ArrayList<>();
    ConstrainedResult result =
        solve(
            Osga.builder().listener(progress -> reported.add(progress.evaluations())),
            (x, gradient) -> {
              calls[0]++;
              return KINKED.evaluate(x, gradient);
            });
    assertThat(result.value()).isCloseTo(13.0 / 3, within(4e-6));
    assertThat(result.evaluations()).isEqualTo(calls[0]);
    assertThat(reported).isSorted().startsWith(1L).hasSizeGreaterThan((int) calls[0] / 20);
  }

  @Test
  void theListenerStopsEitherMethod() {
    for (int limit : new int[] {2, 6}) {
      ConstrainedResult result =
          solve(Osga.builder().listener(progress -> progress.evaluations() < limit), KINKED);
      assertThat(result.status()).isEqualTo(Status.STOPPED);
      assertThat(result.violation()).isLessThan(1e-8);
    }
  }

  @Test
  void aRunThatEndsOutsideSaysSo() {
    ConstrainedResult result = solve(Osga.builder().maxTime(Duration.ofNanos(1)), SMOOTH);
    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.violation()).isEqualTo(1);
    assertThat(result.message()).contains("No point that meets the constraints");
  }

  @Test
  void iterationsAreLimited() {
    ConstrainedResult result = solve(Osga.builder().maxIterations(2), KINKED);
    assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(result.iterations()).isEqualTo(2);
  }

  @Test
  void interruptionKeepsTheFlag() {
    long[] calls = {0};
    ConstrainedResult result =
        solve(
            Osga.builder(),
            (x, gradient) -> {
              if (++calls[0] == 6) {
                Thread.currentThread().interrupt();
              }
              return KINKED.evaluate(x, gradient);
            });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(calls[0]).isEqualTo(6);
  }

  @Test
  void onlyAFeasiblePointReachesTheTarget() {
    ConstrainedResult result =
        solver(Osga.builder().target(13), ROW).minimize(SMOOTH, vector(1, 2, 3));
    assertThat(result.status()).isEqualTo(Status.TARGET_REACHED);
    assertThat(result.value()).isBetween(12.07, 13.0);
  }

  @Test
  void whatLetsCoreProveABoundDoesSoHere() {
    assertThat(solve(Osga.builder(), SMOOTH).status()).isEqualTo(Status.CONVERGED);
    for (Osga.Builder options :
        List.of(
            Osga.builder().mu(2), Osga.builder().radius(5), Osga.builder().domain(Box.of(-5, 5)))) {
      ConstrainedResult result = solve(options, SMOOTH);
      assertThat(result.status()).isEqualTo(Status.CERTIFIED);
      assertThat(result.lowerBound()).isBetween(169.0 / 14 - 2e-5, 169.0 / 14);
    }
    assertThat(solve(Osga.builder(), Penalty.l2(1).addTo(SMOOTH)).status())
        .isEqualTo(Status.CERTIFIED);
  }

  @Test
  void aRequiredProofIsGivenOrTheRunIsUnsolved() {
    Osga.Builder options = Osga.builder().proof(Proof.REQUIRED);
    assertThat(solve(options, SMOOTH).status().isSolved()).isFalse();
    assertThat(solve(options.domain(Box.of(-5, 5)), KINKED).status()).isEqualTo(Status.CERTIFIED);
  }

  @Test
  void approximateSubgradientsProveNothing() {
    Objective approximate =
        new Objective() {
          @Override
          public double evaluate(double[] x, double[] gradient) {
            return SMOOTH.evaluate(x, gradient);
          }

          @Override
          public boolean hasExactSubgradients() {
            return false;
          }
        };
    Osga.Builder box = Osga.builder().domain(Box.of(-5, 5));
    for (ConstrainedResult result :
        List.of(
            solve(box, approximate),
            solver(box, Constraint.atMost(approximate, 1)).minimize(KINKED, new double[3]))) {
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.lowerBound()).isEqualTo(Double.NEGATIVE_INFINITY);
    }
  }

  @Test
  void tighterTolerancesAreMet() {
    ConstrainedResult result =
        Constrained.builder(Osga.builder().tolerance(1e-11))
            .subjectTo(Constraint.atMost(squaredDistance(0, 0, 0), 3.5))
            .feasibilityTolerance(1e-13)
            .build()
            .minimize(SMOOTH, new double[3]);
    assertThat(result.status().isSolved()).isTrue();
    assertThat(result.violation()).isLessThanOrEqualTo(1e-13);
    assertThat(result.value()).isCloseTo(3.5, within(3.5e-11));
  }

  @Test
  void laterChangesToTheArgumentsHaveNoEffect() {
    double[] row = {1, 2, 3};
    Osga.Builder options = Osga.builder();
    Constrained solver = solver(options, Constraint.linear(row, 1, 1));
    row[0] = 9;
    options.maxEvaluations(1);
    assertThat(solver.minimize(SMOOTH, new double[3]).value()).isCloseTo(169.0 / 14, within(1e-5));
  }
}
