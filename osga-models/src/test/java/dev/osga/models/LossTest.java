package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossTest {
  @ParameterizedTest
  @CsvSource({
    "squared, 0, 5, 2, 4.5",
    "absolute, 0, 2, 5, 3",
    "quantile, 0.25, 6, 2, 1",
    "quantile, 0.25, 2, 6, 3",
    "huber, 2, 1, 0, 0.5",
    "huber, 2, 0, 5, 8",
    "max, 0, -1, 2, 3",
    "logistic, 0, 1, 0, 0.6931471805599453",
    "logistic, 0, 0, 1000, 1000",
    "hinge, 0, 1, 3, 0",
    "hinge, 0, -1, 2, 3",
    "squared-hinge, 0, 1, -2, 9",
    "binomial, 0, 0.25, 0, 0.6931471805599453",
    "binomial, 0, 0.25, -1000, 250",
    "poisson, 0, 2, 1, 0.7182818284590451",
    "poisson, 0, 2, 1e308, Infinity"
  })
  void valuesFollowTheDefinitions(
      String name, double parameter, double target, double score, double expected) {
    assertThat(Loss.named(name, parameter).value(target, score)).isCloseTo(expected, within(1e-15));
  }

  @Test
  void predictionsAreProbabilitiesCountsOrScores() {
    assertThat(Loss.logistic().predict(Math.log(3))).isCloseTo(0.75, within(1e-15));
    assertThat(Loss.logistic().predict(-1000)).isZero();
    assertThat(Loss.logistic().predict(1000)).isOne();
    assertThat(Loss.poisson().predict(Math.log(4))).isCloseTo(4, within(1e-14));
    assertThat(Loss.hinge().predict(-2)).isEqualTo(-2);
  }

  @Test
  void aLossIsRebuiltFromItsNameAndParameter() {
    assertThat(Tables.losses()).hasSize(10).doesNotHaveDuplicates();
    for (Loss loss : Tables.losses()) {
      assertThat(Loss.named(loss.name(), loss.parameter())).isEqualTo(loss).hasSameHashCodeAs(loss);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "quantile, 0, tau",
    "quantile, 1, tau",
    "quantile, NaN, tau",
    "huber, 0, delta",
    "huber, Infinity, delta",
    "lasso, 0, 'choose from squared, absolute'"
  })
  void badNamesAndParametersAreRefused(String name, double parameter, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Loss.named(name, parameter))
        .withMessageContaining(message);
  }
}
