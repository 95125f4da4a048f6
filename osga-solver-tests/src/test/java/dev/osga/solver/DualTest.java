package dev.osga.solver;

import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.norm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lagrangian duals as black boxes, and the primal solutions that their cuts give. */
class DualTest {
  @ParameterizedTest
  @ValueSource(ints = {5, 40, 200})
  void theRecoveredCoverProvesBothOptimal(int rows) {
    for (long seed = 0; seed < 5; seed++) {
      CoveringDual dual = new CoveringDual(rows, 0, seed);
      Result result = dual.solve(Osga.builder());
      double[] cover = result.average(call -> dual.solutions.get((int) call - 1));

      assertThat(result.status()).as("%s", result).matches(Status::isSolved, "solved");
      assertThat(result.evaluations()).isLessThan(100 + 3L * rows);
      assertThat(dual.leastCover(cover)).isGreaterThan(1 - 1e-5);
      assertThat(dot(cover, dual.costs) / -result.value()).isCloseTo(1, within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 500})
  void aRedundantRowMakesNoCliff(int rows) {
    Result without = new CoveringDual(rows, 0, 0).solve(Osga.builder());
    Result with = new CoveringDual(rows, 1, 0).solve(Osga.builder());
    assertThat(with.status()).matches(Status::isSolved, "solved");
    assertThat(with.value() / without.value()).isCloseTo(1, within(2e-6));
    assertThat((double) with.evaluations() / without.evaluations()).isBetween(0.5, 2.0);
  }

  @ParameterizedTest
  @EnumSource
  void weightsArePositiveAndAddUpToOneHoweverTheRunEnds(Mode mode) {
    for (int limit : new int[] {1, 2, 30, 500}) {
      Result result =
          new CoveringDual(20, 0, 0).solve(mode.configure(Osga.builder(), 0).maxEvaluations(limit));
      Map<Long, Double> weights = result.cutWeights();
      assertThat(weights.keySet()).allMatch(call -> call >= 1 && call <= result.evaluations());
      assertThat(weights.values()).allMatch(weight -> weight > 0);
      assertThat(weights.values().stream().mapToDouble(w -> w).sum()).isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void aLongPlainRunKeepsABoundedBlendThatNearlyCovers() {
    CoveringDual dual = new CoveringDual(5, 0, 1);
    Result result = dual.solve(Osga.builder().plain().tolerance(0).maxEvaluations(60_000));
    double[] cover = result.average(call -> dual.solutions.get((int) call - 1));
    assertThat(result.cutWeights()).hasSizeBetween(2, 10_000);
    assertThat(dual.leastCover(cover)).isGreaterThan(0.99);
  }

  @Test
  void aBundleWithFewerCutsThanKinksStillGivesATrueBlend() {
    // At this length only a few cuts fit in the budget, so they are merged all the time.
    int n = 150_000;
    List<double[]> firstSlopes = new ArrayList<>();
    Objective f =
        (x, g) -> {
          double value = 1;
          for (int i = 0; i < 12; i++) {
            g[i] = x[i] > 1 ? 1 + i : -1;
            value += g[i] * (x[i] - 1);
          }
          firstSlopes.add(Arrays.copyOf(g, 12));
          return value;
        };
    Result result = Osga.builder().maxEvaluations(150).build().minimize(f, new double[n]);
    assertThat(result.value()).isLessThan(1.5);
    assertThat(norm(result.average(call -> firstSlopes.get((int) call - 1)))).isLessThan(0.5);
  }

  @Test
  @SuppressWarnings("UnnecessaryMethodReference") // It hides the penalty from the solver.
  void hundredsOfKinksWithARidgeAreLeftToTheBundle() {
    SplittableRandom random = new SplittableRandom(0);
    double[][] rows = new double[450][];
    Arrays.setAll(rows, row -> gaussian(150, random));
    Objective loss =
        Functions.regression(rows, gaussian(rows.length, random), Math::abs, Math::signum);
    Objective f = Penalty.l2(10).addTo(loss);
    Osga solver = Osga.builder().maxEvaluations(2000).build();
    Result stated = solver.minimize(f, new double[150]);
    Result hidden = solver.minimize(f::evaluate, new double[150]);
    assertThat(stated.status()).isEqualTo(Status.CERTIFIED);
    assertThat(hidden.status()).isEqualTo(Status.CONVERGED);
    assertThat(hidden.value() / stated.value()).isCloseTo(1, within(2e-6));
  }

  @Test
  void vectorsOfUnlikeLengthsAreRefused() {
    Result result = new CoveringDual(20, 0, 0).solve(Osga.builder());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> result.average(call -> new double[(int) call]))
        .withMessageContaining("entries");
  }
}
