package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  /** The group is a hundredth of the rows, and has a column or is the baseline. */
  @ParameterizedTest
  @CsvSource({
    "absolute, 0.5, 4",
    "quantile, 0.9, 10",
    "huber, 2, 5.4285714",
    "squared, 1, 6.8181818"
  })
  void aRareGroupIsFittedBesideVastOnes(String name, double parameter, double expected) {
    double[] small = {7, 4, 4, 7, 19, 4, 4, 10, 3, 4, 9};
    for (double ratio : new double[] {1e3, 1e6, 1e9}) {
      for (int rare = 0; rare < 2; rare++) {
        double[][] groups = new double[1100][3];
        double[] y = new double[groups.length];
        for (int i = 0; i < y.length; i++) {
          groups[i][i < small.length ? rare : (rare + 1 + i % 2) % 3] = 1;
          groups[i] = Arrays.copyOfRange(groups[i], 1, 3);
          y[i] = i < small.length ? small[i] : 5 * ratio * Math.exp(random.nextGaussian());
        }
        Fit fit = LinearModel.builder(Loss.named(name, parameter)).build().fit(groups, y);
        assertThat(fit.result().status().isSolved()).as("%s: %s", ratio, fit).isTrue();
        assertThat(fit.predict(groups[0])).as("%s", ratio).isCloseTo(expected, within(5e-3));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRareGroupThatIsQuietOrLightKeepsItsMedian(boolean light) {
    double[] quiet = {7, 4, 4, 7, 19, 4, 4, 10, 3, 4, 9};
    double[][] groups = new double[211][1];
    double[] y = new double[groups.length];
    double[] weights = new double[groups.length];
    for (int i = 0; i < y.length; i++) {
      boolean rare = i < quiet.length;
      groups[i][0] = rare ? 0 : 1;
      y[i] = 1e7 + (rare ? quiet[i] : (light ? 5 : 1e6) * random.nextGaussian());
      weights[i] = light && rare ? 1e-7 : 1;
    }
    Fit fit = LinearModel.builder(Loss.absolute()).rowWeights(weights).build().fit(groups, y);
    assertThat(fit.result().status().isSolved()).as("%s", fit).isTrue();
    assertThat(fit.intercept()).isCloseTo(1e7 + 4, within(5e-3));
  }

  /** The rows with a 1 all succeed. Both slopes vanish where the bisection ends. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6, 1e-8, 1e-10})
  void aFaintRidgeOnSeparatedRowsGivesItsOwnCoefficient(double l2) {
    double[][] marked = new double[100][];
    double[] y = new double[marked.length];
    Arrays.setAll(marked, i -> new double[] {i < 10 ? 1 : 0});
    Arrays.setAll(y, i -> i < 40 ? 1 : 0);
    double low = 0;
    double high = 30;
    while (high - low > 1e-9) {
      double w = (low + high) / 2;
      double odds = (0.3 + l2 * w) / (0.6 - l2 * w);
      boolean rises = l2 * w > 0.1 / (1 + odds * Math.exp(w));
      low = rises ? low : w;
      high = rises ? w : high;
    }
    Fit fit = LinearModel.builder(Loss.logistic()).l2(l2).build().fit(marked, y);
    assertThat(fit.result().status().isSolved()).as("%s", fit).isTrue();
    assertThat(fit.coefficients()[0]).isCloseTo(low, withinPercentage(0.1));
  }

  /** A light row calls for a further run, which must not aim below the penalty's rounding. */
  @Test
  void aTightToleranceIsProvedBesideLightRows() {
    for (int trial = 0; trial < 40; trial++) {
      double[][] rows = Tables.rows(random, 1500, 40);
      double[] weights = random.doubles(rows.length, 0, 3).toArray();
      weights[0] = 1e-4;
      Fit fit =
          LinearModel.builder(Loss.logistic())
              .l1(1e-3)
              .rowWeights(weights)
              .solver(Osga.builder().tolerance(1e-10))
              .build()
              .fit(rows, Tables.targets(random, rows, Loss.logistic()));
      assertThat(fit.result().status()).as("%s", fit).isEqualTo(Status.CERTIFIED);
      assertThat(fit.result().evaluations()).as("%s", fit).isLessThan(100);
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
}
