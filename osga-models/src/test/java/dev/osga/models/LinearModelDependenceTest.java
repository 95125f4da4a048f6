package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A column that others determine changes nothing in the fit of those others. */
class LinearModelDependenceTest {
  private static final String LOSSES = "dev.osga.models.Tables#losses";

  private final Random random = new Random(1);
  private final double[][] x = Tables.rows(random, 60, 3);

  @ParameterizedTest
  @MethodSource(LOSSES)
  void dependenceUpToRoundingIsNamedAndProved(Loss loss) {
    double[] y = Tables.targets(random, x, loss);
    List<ToDoubleFunction<double[]>> formulas =
        List.of(
            r -> r[0],
            r -> 1.8 * r[0] + 32,
            r -> rounded(r[0] / 3 + r[1] + r[2], 15),
            r -> 1.7e9 + 1e7 * r[0] + r[1],
            r -> (r[0] + 0.7) - r[0],
            r -> 0);
    LinearModel model = LinearModel.builder(loss).build();
    for (ToDoubleFunction<double[]> formula : formulas) {
      double[][] more = with(x, formula);
      assertSame(model.fit(more, y), model.fit(x, y));
      assertSame(model.fit(Tables.sparse(more), y), model.fit(x, y));
    }
  }

  /** The group means are 2, 5 and 11. */
  @Test
  void aGroupOfWeightZeroIsAsIfAbsent() {
    double[][] levels = {{0, 0, 0}, {1, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 1, 0}, {0, 0, 1}};
    Fit fit =
        LinearModel.builder(Loss.squared())
            .rowWeights(0, 1, 1, 1, 1, 1)
            .build()
            .fit(levels, new double[] {99, 1, 3, 4, 6, 11});
    assertThat(fit.result().status()).isEqualTo(Status.CERTIFIED);
    assertThat(fit.dependentColumns()).containsExactly(2);
    assertThat(fit.result().point()).containsExactly(new double[] {-9, -6, 0, 11}, within(1e-5));
  }

  @Test
  void aCopyOfANearlyDependentColumnIsFoundInATallTable() {
    double[][] tall = Tables.rows(random, 5000, 3);
    Arrays.stream(tall).forEach(r -> r[1] = r[0] + 1e-4 * r[1]);
    double[] y = Tables.targets(random, tall, Loss.squared());
    LinearModel model = LinearModel.builder(Loss.squared()).build();
    Fit fit = model.fit(with(tall, r -> r[1] / 3), y);
    assertThat(fit.dependentColumns()).containsExactly(3);
    assertThat(fit.result().value())
        .isCloseTo(model.fit(tall, y).result().value(), withinPercentage(2e-4));
  }

  @Test
  void onlyFreeColumnsStandInForOthers() {
    double[] y = Tables.targets(random, x, Loss.squared());
    double[][] more = with(x, r -> 32 - 1.8 * r[2]);
    Domain positive = Domains.parse("nonnegative");
    Fit plain = LinearModel.builder(Loss.squared()).build().fit(x, y);
    LinearModel.Builder model = LinearModel.builder(Loss.squared());
    assertSame(
        model.domain(Domains.product(Domains.free(), 3, positive)).build().fit(more, y), plain);
    assertThat(model.domain(positive).build().fit(more, y).dependentColumns()).isEmpty();
    Domain simplex = Domains.parse("simplex");
    assertSame(
        model.domain(Domains.product(simplex, 2, Domains.free())).build().fit(more, y),
        model.build().fit(x, y));
  }

  @Test
  void aPenaltySharesTheCoefficientUntilThePathEndsAtZero() {
    double[] y = Tables.targets(random, x, Loss.squared());
    LinearModel model = LinearModel.builder(Loss.squared()).l2(1).build();
    List<Fit> path = model.path(Matrix.of(with(x, r -> r[0])), y, 1, 0.5, 0.2, 0.1, 0);
    assertThat(path.get(3).dependentColumns()).isEmpty();
    assertThat(path.get(3).coefficients()[3])
        .isCloseTo(path.get(3).coefficients()[0], within(1e-3));
    assertSame(path.get(4), model.path(Matrix.of(x), y, 0).get(0));
  }

  /** The further digits could lower the value, so the fit is not that of all columns. */
  @Test
  void dependenceToTenDigitsIsNamedButNotSolved() {
    double[] y = Tables.targets(random, x, Loss.squared());
    LinearModel model = LinearModel.builder(Loss.squared()).build();
    Fit fit = model.fit(with(x, r -> rounded(r[0] / 3 + r[1], 10)), y);
    assertThat(fit.result().status()).isEqualTo(Status.STALLED);
    assertThat(fit.result().lowerBound()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(fit.result().message()).contains("column 3", "not exactly");
    assertThat(fit.coefficients()).startsWith(model.fit(x, y).coefficients(), within(1e-4));
  }

  private static void assertSame(Fit fit, Fit plain) {
    assertThat(fit.result().status()).as("%s", fit).isEqualTo(Status.CERTIFIED);
    assertThat(fit.dependentColumns()).containsExactly(3);
    assertThat(fit.result().message()).contains("column 3");
    assertThat(fit.result().lowerBound()).isLessThanOrEqualTo(plain.result().value());
    assertThat(fit.coefficients()).endsWith(0).startsWith(plain.coefficients(), within(5e-3));
  }

  private static double[][] with(double[][] rows, ToDoubleFunction<double[]> formula) {
    double[][] more = Arrays.stream(rows).map(r -> Arrays.copyOf(r, 4)).toArray(double[][]::new);
    IntStream.range(0, rows.length).forEach(i -> more[i][3] = formula.applyAsDouble(rows[i]));
    return more;
  }

  private static double rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
  }
}
