package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Offsets, penalty weights, proportions, and the columns that run away. */
class LinearModelGlmTest {
  private static final String LOSSES = "dev.osga.models.Tables#losses";
  private static final double[][] TWO_GROUPS = {{0}, {0}, {1}, {1}};

  private final Random random = new Random(1);

  @Test
  void logExposureAsAnOffsetFitsRates() {
    double[] offsets = Arrays.stream(new double[] {20, 980, 300, 100}).map(Math::log).toArray();
    LinearModel model = LinearModel.builder(Loss.poisson()).offsets(offsets).build();
    Fit fit = model.fit(TWO_GROUPS, new double[] {3, 47, 41, 19});
    assertThat(fit.result().point())
        .containsExactly(new double[] {Math.log(3), Math.log(0.05)}, within(1e-3));
    assertThat(fit.predict(Matrix.of(TWO_GROUPS), offsets))
        .containsExactly(new double[] {1, 49, 45, 15}, within(0.05));
    assertThat(fit.predict(new double[] {1}, 0)).isCloseTo(0.15, within(1e-4));
    assertThatIllegalStateException()
        .isThrownBy(() -> fit.predict(1))
        .withMessageContaining("offsets");
    assertThatIllegalStateException().isThrownBy(() -> fit.predict(Matrix.of(TWO_GROUPS)));
  }

  /** The rows are enough for the shortcuts of tall data. */
  @ParameterizedTest
  @MethodSource(LOSSES)
  void anOffsetIsAColumnWhoseCoefficientIsFixed(Loss loss) {
    double[][] x = Tables.rows(random, 20_000, 3);
    double[] y = Tables.targets(random, x, loss);
    Fit fixed =
        LinearModel.builder(loss)
            .domain(Box.of(new double[] {-9, -9, 0.5}, new double[] {9, 9, 0.5}))
            .build()
            .fit(x, y);
    double[][] others = Arrays.stream(x).map(r -> Arrays.copyOf(r, 2)).toArray(double[][]::new);
    double[] offsets = Arrays.stream(x).mapToDouble(r -> 0.5 * r[2] + 800).toArray();
    for (Matrix matrix : List.of(Matrix.of(others), Tables.sparse(others))) {
      Fit fit = LinearModel.builder(loss).offsets(offsets).build().fit(matrix, y);
      assertThat(fit.result().status().isSolved()).as("%s", fit).isTrue();
      assertThat(fit.result().value()).isCloseTo(fixed.result().value(), withinPercentage(2e-4));
      assertThat(fit.scores(matrix, offsets)[0])
          .isCloseTo(fixed.scores(Matrix.of(x))[0], within(0.02));
    }
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void aPenaltyWeightIsAChangeOfUnits(Loss loss) {
    double[][] x = Tables.rows(random, 200, 3);
    double[] y = Tables.targets(random, x, loss);
    double[][] scaled =
        Arrays.stream(x)
            .map(r -> new double[] {r[0] / 4, r[1], 10 * r[2]})
            .toArray(double[][]::new);
    LinearModel.Builder model = LinearModel.builder(loss).l1(0.03);
    Result expected = model.build().fit(scaled, y).result();
    Result result = model.penaltyWeights(4, 1, 0.1).build().fit(x, y).result();
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.value()).isCloseTo(expected.value(), withinPercentage(2e-4));
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void unpenalisedColumnsOutlastAnyPenalty(Loss loss) {
    double[][] x = Tables.rows(random, 200, 3000);
    double[][] two = Arrays.stream(x).map(r -> Arrays.copyOf(r, 2)).toArray(double[][]::new);
    double[] y = Tables.targets(random, two, loss);
    double[] weights = IntStream.range(0, 3000).mapToDouble(j -> j < 2 ? 0 : 1).toArray();
    Fit fit = LinearModel.builder(loss).l1(10).penaltyWeights(weights).build().fit(x, y);
    Result alone = LinearModel.builder(loss).build().fit(two, y).result();
    assertThat(fit.result().status().isSolved()).as("%s", fit).isTrue();
    assertThat(fit.result().value()).isCloseTo(alone.value(), withinPercentage(2e-4));
    assertThat(Arrays.copyOfRange(fit.coefficients(), 2, 3000)).containsOnly(0.0);
  }

  @Test
  void proportionsWithTrialsAreTheLogisticFitOfTheSingleTrials() {
    LinearModel binomial = LinearModel.builder(Loss.binomial()).rowWeights(10, 30, 5, 15).build();
    Fit fit = binomial.fit(TWO_GROUPS, new double[] {0.1, 0.3, 1, 0.6});
    assertThat(fit.predict(0)).isCloseTo(0.25, within(1e-3));
    assertThat(fit.predict(1)).isCloseTo(0.7, within(1e-3));
    assertThat(fit.labels()).isEmpty();
    LinearModel logistic = LinearModel.builder(Loss.logistic()).rowWeights(30, 10, 6, 14).build();
    assertThat(fit.result().value())
        .isCloseTo(
            logistic.fit(TWO_GROUPS, new double[] {0, 1, 0, 1}).result().value(),
            withinPercentage(1e-4));
  }

  @Test
  void theColumnsThatRunAwayAreNamed() {
    for (Loss loss : List.of(Loss.logistic(), Loss.binomial(), Loss.poisson())) {
      double[][] x = Tables.rows(random, 300, 5);
      double[] y = Tables.targets(random, x, loss);
      for (int i = 0; i < x.length; i++) {
        x[i][1] = i < 3 ? 1 : 0;
        x[i][4] = i >= 3 && i < 8 ? 1e-6 : 0;
      }
      Arrays.fill(y, 0, 8, loss.isClassifier() ? -1 : 0);
      LinearModel.Builder model = LinearModel.builder(loss).offsets(random.doubles(300).toArray());
      Fit fit = model.build().fit(x, y);
      assertThat(fit.result().status()).isEqualTo(Status.NO_MINIMUM);
      assertThat(fit.divergingColumns()).containsExactlyInAnyOrder(1, 4);

      Fit partly = model.l2(0.1).penaltyWeights(1, 0, 0, 1, 1).build().fit(x, y);
      assertThat(partly.divergingColumns()).containsExactly(1);
      assertThat(partly.result().message()).contains("column 1 (from 0)");
      assertThat(model.penaltyWeights(0, 1, 0, 0, 1).build().fit(x, y).divergingColumns())
          .isEmpty();
    }
  }

  @Test
  void offsetsThatSeparateTheClassesLeaveAMinimum() {
    LinearModel model = LinearModel.builder(Loss.logistic()).offsets(-3, 5, -1, 5).build();
    Fit fit = model.fit(TWO_GROUPS, new double[] {0, 1, 0, 1});
    assertThat(fit.result().status().isSolved()).isTrue();
    assertThat(fit.result().point()).containsExactly(new double[] {-1, -1}, within(1e-2));
  }

  @Test
  void badOffsetsWeightsAndProportionsAreNamed() {
    LinearModel.Builder poisson = LinearModel.builder(Loss.poisson());
    double[] y = {0, 2, 3, 5};
    assertRefused(() -> poisson.offsets(1, 2).build().fit(TWO_GROUPS, y), "2 offsets for 4 rows");
    poisson.offsets(Double.NEGATIVE_INFINITY, 0, 0, 0);
    assertRefused(() -> poisson.build().fit(TWO_GROUPS, y), "1 of the offsets");
    assertThat(poisson.rowWeights(0, 1, 1, 1).build().fit(TWO_GROUPS, y).intercept())
        .isCloseTo(Math.log(2), within(1e-2));
    assertRefused(
        () -> poisson.offsets(1, 3000, 1, 1).intercept(false).build().fit(TWO_GROUPS, y),
        "log of an exposure");
    assertRefused(() -> poisson.penaltyWeights(-1), "penalty weight of column 0");
    assertRefused(
        () -> poisson.offsets(0, 0, 0, 0).penaltyWeights(1, 1).build().fit(TWO_GROUPS, y),
        "2 penalty weights for 1 columns");

    LinearModel binomial = LinearModel.builder(Loss.binomial()).build();
    assertRefused(() -> binomial.fit(TWO_GROUPS, y), "proportions from 0 to 1");
    assertRefused(() -> binomial.fit(TWO_GROUPS, new double[4]), "no minimum");
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }
}
