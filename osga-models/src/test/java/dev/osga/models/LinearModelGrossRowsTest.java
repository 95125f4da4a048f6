package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit that is called solved has the right coefficients, whatever a few rows hold. */
class LinearModelGrossRowsTest {
  private static final String LOSSES = "dev.osga.models.Tables#losses";
  private static final double[] CODES = {1e5, 99999999, 1e12, 1e20, 1e36};

  private final Random random = new Random(1);
  private final double[][] x = Tables.rows(random, 101, 3);

  @ParameterizedTest
  @ValueSource(strings = {"absolute", "quantile", "huber"})
  void aRobustLossDoesNotCareHowGrossATargetIs(String name) {
    Loss loss = Loss.named(name, 0.3);
    double[] y = Tables.targets(random, x, loss);
    for (LinearModel.Builder model :
        List.of(
            LinearModel.builder(loss),
            LinearModel.builder(loss).l1(0.01),
            LinearModel.builder(loss).l2(0.01).domain(Box.of(-0.3, 0.3)))) {
      Arrays.fill(y, 0, 3, 20);
      double[] expected = model.build().fit(x, y).result().point();
      for (double code : CODES) {
        Arrays.fill(y, 0, 3, code);
        Fit fit = model.build().fit(code < 1e12 ? Matrix.of(x) : Tables.sparse(x), y);
        assertThat(fit.result().status()).as("%s: %s", code, fit).isEqualTo(Status.CERTIFIED);
        assertThat(fit.result().point()).as("%s", code).containsExactly(expected, within(5e-3));
        assertThat(fit.result().value())
            .isCloseTo(
                Tables.meanLoss(loss, x, y, fit.coefficients(), fit.intercept()),
                withinPercentage(1e-3));
      }
    }
  }

  @Test
  void aMedianLineThroughAllRowsButOneIsFound() {
    double[][] line = {{1}, {2}, {3}, {4}, {5}, {6}, {7}};
    for (double code : CODES) {
      Fit fit =
          LinearModel.builder(Loss.absolute())
              .build()
              .fit(line, new double[] {2, -1, -4, -7, -code, -13, -16});
      assertThat(fit.result().status()).isEqualTo(Status.CERTIFIED);
      assertThat(fit.result().point()).containsExactly(new double[] {-3, 5}, within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"squared", "absolute", "huber", "poisson"})
  void aSmallGroupBesideAVastOneIsRightOrNotSolved(String name) {
    double[][] groups = {{0}, {0}, {0}, {1}, {1}, {1}};
    for (double size : new double[] {1e5, 1e7, 1e9, 1e12, 1e15, 1e20, 1e36}) {
      double[] y = {size, 1.2 * size, 1.7 * size, 3, 5, 7};
      Fit fit = LinearModel.builder(Loss.named(name, 1)).build().fit(groups, y);
      if (size <= 1e9 || fit.result().status().isSolved()) {
        assertThat(fit.result().status().isSolved()).as("%s: %s", size, fit).isTrue();
        assertThat(fit.predict(1)).as("%s", size).isCloseTo(5, within(0.02));
      } else {
        assertThat(fit.result().message()).contains("rounding hides");
      }
    }
  }

  @Test
  void fewTrialsBesideBillionsAreFittedToo() {
    Fit fit =
        LinearModel.builder(Loss.binomial())
            .rowWeights(3e9, 1e9, 10, 10)
            .build()
            .fit(new double[][] {{0}, {0}, {1}, {1}}, new double[] {0.02, 0.06, 0.6, 0.8});
    assertThat(fit.result().status().isSolved()).isTrue();
    assertThat(fit.predict(0)).isCloseTo(0.03, within(1e-5));
    assertThat(fit.predict(1)).isCloseTo(0.7, within(1e-3));
  }

  /** Such a row ends up costing nothing or pinning its coefficient, and a milder one does too. */
  @ParameterizedTest
  @MethodSource(LOSSES)
  void aGrossEntryActsAsALargeOneDoes(Loss loss) {
    double[] y = Tables.targets(random, x, loss);
    y[0] = loss.isClassifier() ? -1 : 0;
    LinearModel model = LinearModel.builder(loss).build();
    for (int sign = -1; sign <= 1; sign += 2) {
      x[0][1] = sign * 1e4;
      double[] expected = model.fit(x, y).result().point();
      for (double code : CODES) {
        x[0][1] = sign * code;
        Fit fit = model.fit(x, y);
        assertThat(fit.result().status().isSolved()).as("%s: %s", code, fit).isTrue();
        assertThat(fit.result().point()).as("%s", code).containsExactly(expected, within(0.01));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void aRowOfCodesIsRightOrNamed(Loss loss) {
    double[] y = Tables.targets(random, x, loss);
    for (double l1 : new double[] {0, 0.001}) {
      LinearModel model = LinearModel.builder(loss).l1(l1).build();
      Arrays.fill(x[0], 1e4);
      double[] expected = model.fit(x, y).result().point();
      for (double code : CODES) {
        Arrays.fill(x[0], code);
        Result result = model.fit(x, y).result();
        if (code <= (l1 > 0 ? 1e5 : 1e8) || result.status().isSolved()) {
          assertThat(result.status().isSolved()).as("%s: %s", code, result).isTrue();
          assertThat(result.point()).as("%s", code).containsExactly(expected, within(0.01));
        } else {
          assertThat(result.message()).as("%s", code).contains("columns 0, 1, 2");
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void indicatorsWithRoundingInTheirZerosAreNoCodes(Loss loss) {
    double[] y = Tables.targets(random, x, loss);
    for (int i = 0; i < y.length; i++) {
      x[i][0] = i % 5 == 0 ? 1 : 1e-17 * random.nextDouble();
      x[i][1] = i % 7 == 0 ? 1 : 1e-17 * random.nextDouble();
    }
    Result result = LinearModel.builder(loss).l2(1e-3).build().fit(x, y).result();
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
  }

  @Test
  void furtherRunsShareTheLimitsAndTheListener() {
    double[] y = Tables.targets(random, x, Loss.absolute());
    y[0] = 1e9;
    List<Double> values = new ArrayList<>();
    Osga.Builder solver = Osga.builder().listener(progress -> values.add(progress.value()));
    LinearModel.Builder model = LinearModel.builder(Loss.absolute());
    Result whole = model.solver(solver).build().fit(x, y).result();
    assertThat(values.get(values.size() - 1)).isCloseTo(whole.value(), withinPercentage(1e-10));
    for (long limit = 1; limit < whole.evaluations(); limit++) {
      Result cut = model.solver(Osga.builder().maxEvaluations(limit)).build().fit(x, y).result();
      assertThat(cut.evaluations()).isLessThanOrEqualTo(limit);
      if (cut.status().isSolved()) {
        assertThat(cut.point()).containsExactly(whole.point(), within(5e-3));
      }
    }
  }
}
