package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinearModelTest {
  private static final String LOSSES = "dev.osga.models.Tables#losses";
  private static final double[][] COLUMN = {{0}, {1}, {2}, {3}};

  private final Random random = new Random(1);

  @Test
  void fitsALineAndPredictsFromIt() {
    Fit fit = LinearModel.builder(Loss.squared()).build().fit(COLUMN, new double[] {1, 4, 4, 7});
    assertThat(fit.coefficients()).containsExactly(new double[] {1.8}, within(1e-6));
    assertThat(fit.intercept()).isCloseTo(1.3, within(1e-6));
    assertThat(fit.predict(10)).isCloseTo(19.3, within(1e-5));
    assertThat(fit.predict(Matrix.of(COLUMN))[2]).isCloseTo(4.9, within(1e-5));
    assertThat(fit.result().point()).containsExactly(fit.coefficients()[0], fit.intercept());
  }

  @Test
  void aClassifierTakesAnyTwoLabelsAndPredictsProbabilities() {
    double[][] x = {{0}, {0}, {0}, {0}, {1}, {1}, {1}};
    double[] y = {2, 2, 2, 5, 5, 5, 2};
    Fit fit = LinearModel.builder(Loss.logistic()).build().fit(x, y);
    assertThat(fit.labels()).containsExactly(2, 5);
    assertThat(fit.predict(0)).isCloseTo(1 / 4.0, within(1e-3));
    assertThat(fit.predict(1)).isCloseTo(2 / 3.0, within(1e-3));
    assertThat(fit.classify(Matrix.of(x))).containsExactly(2, 2, 2, 2, 5, 5, 5);
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void theObjectiveHasTheDefinedValuesAndTheirSlopes(Loss loss) {
    for (int columns : new int[] {5, 300}) {
      double[][] x = Tables.rows(random, 301, columns);
      double[] y = Tables.targets(random, x, loss);
      for (Matrix matrix : List.of(Matrix.of(x), Tables.sparse(x))) {
        Objective f = LinearModel.builder(loss).l1(0.1).l2(0.2).build().objective(matrix, y);
        double[] point = random.doubles(columns + 1, -0.2, 0.2).toArray();
        double[] w = Arrays.copyOf(point, columns);
        double[] slope = new double[point.length];
        double value = f.evaluate(point, slope);
        double defined = Tables.meanLoss(loss, x, y, w, point[columns]);
        assertThat(value).isCloseTo(defined + Tables.penalty(0.1, 0.2, w), within(1e-12));

        double[] direction = random.doubles(point.length, -1, 1).toArray();
        Arrays.setAll(point, j -> point[j] + 1e-8 * direction[j]);
        assertThat((f.value(point, new double[point.length]) - value) / 1e-8)
            .isCloseTo(Tables.dot(slope, direction), within(1e-5));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void denseAndSparseDataGiveTheSameSlopeAtAConstant(Loss loss) {
    double[][] x = Tables.rows(random, 300, 5);
    double[] y = Tables.targets(random, x, loss);
    LinearModel model = LinearModel.builder(loss).rowWeights(random.doubles(300).toArray()).build();
    double[] constant = {0, 0, 0, 0, 0, 0.7};
    double[] dense = new double[6];
    double[] sparse = new double[6];
    model.objective(Matrix.of(x), y).evaluate(constant, dense);
    model.objective(Tables.sparse(x), y).evaluate(constant, sparse);
    assertThat(dense).containsExactly(sparse, within(1e-14));
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void denseAndSparseDataGiveTheSameFit(Loss loss) {
    double[][] x = Tables.rows(random, 600, 8);
    double[] y = Tables.targets(random, x, loss);
    for (double[] row : x) {
      row[0] += 1e4;
      row[1] = Math.abs(row[1]);
    }
    LinearModel model = LinearModel.builder(loss).l2(0.1).build();
    assertSameFit(model.fit(Tables.sparse(x), y), model.fit(x, y));
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void aWeightCountsARowThatManyTimes(Loss loss) {
    double[][] x = Tables.rows(random, 300, 4);
    double[] y = Tables.targets(random, x, loss);
    double[] weights = random.ints(y.length, 0, 4).asDoubleStream().toArray();
    int[] repeated =
        IntStream.range(0, y.length)
            .flatMap(i -> IntStream.generate(() -> i).limit((long) weights[i]))
            .toArray();
    LinearModel.Builder model = LinearModel.builder(loss).l2(0.1);
    Fit expected =
        model
            .build()
            .fit(
                Arrays.stream(repeated).mapToObj(i -> x[i]).toArray(double[][]::new),
                Arrays.stream(repeated).mapToDouble(i -> y[i]).toArray());
    for (int i = 0; i < y.length; i++) {
      if (weights[i] == 0) {
        y[i] = Double.NaN;
        x[i][0] = 1e300;
      }
    }
    assertSameFit(model.rowWeights(weights).build().fit(x, y), expected);
    assertSameFit(model.build().fit(Tables.sparse(x), y), expected);
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void l1LeavesExactZeros(Loss loss) {
    double[][] x = Tables.rows(random, 400, 10);
    double[] y =
        Tables.targets(
            random, Arrays.stream(x).map(r -> new double[] {r[0]}).toArray(double[][]::new), loss);
    for (double[] row : x) {
      row[0] *= 100;
      Arrays.setAll(row, j -> j == 0 ? row[0] : row[j] / 100);
    }
    Fit fit = LinearModel.builder(loss).l1(0.05).build().fit(x, y);
    assertThat(fit.result().status()).isEqualTo(Status.CERTIFIED);
    assertThat(fit.coefficients()[0]).isNotZero();
    assertThat(Arrays.copyOfRange(fit.coefficients(), 1, 10)).containsOnly(0.0);
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void resultsDoNotDependOnTheThreads(Loss loss) {
    double[][] x = Tables.rows(random, 14_000, 22);
    double[] y = Tables.targets(random, x, loss);
    LinearModel model = LinearModel.builder(loss).solver(Osga.builder().maxEvaluations(25)).build();
    Threads.assertSameOnOne(model, Matrix.of(x), y);
  }

  @Test
  void theInterceptIsFreeBesideConstrainedCoefficients() {
    double[][] x = Tables.rows(random, 50, 3);
    double[] y = Arrays.stream(x).mapToDouble(r -> 0.25 * r[0] + 0.75 * r[2] - 1000).toArray();
    Fit onSimplex = LinearModel.builder(Loss.absolute()).domain(Simplex.of(1)).build().fit(x, y);
    assertThat(onSimplex.result().point())
        .containsExactly(new double[] {0.25, 0, 0.75, -1000}, within(1e-6));

    Fit fixed =
        LinearModel.builder(Loss.squared()).domain(Box.of(2, 2)).build().fit(COLUMN, new double[4]);
    assertThat(fixed.result().point()).containsExactly(new double[] {2, -3}, within(1e-6));
  }

  @Test
  void aPathMatchesSeparateFitsInFewerEvaluations() {
    double[][] rows = Tables.rows(random, 60, 150);
    double[] y = Tables.targets(random, rows, Loss.logistic());
    Matrix x = Matrix.of(rows);
    double[] factors = IntStream.range(0, 12).mapToDouble(k -> 0.1 * Math.pow(0.8, k)).toArray();
    List<Fit> path = LinearModel.builder(Loss.logistic()).l1(1).build().path(x, y, factors);
    long saved = 0;
    for (int k = 0; k < factors.length; k++) {
      Result alone = LinearModel.builder(Loss.logistic()).l1(factors[k]).build().fit(x, y).result();
      assertThat(path.get(k).result().status()).isEqualTo(Status.CERTIFIED);
      assertThat(path.get(k).result().value()).isCloseTo(alone.value(), withinPercentage(1e-4));
      saved += alone.evaluations() - path.get(k).result().evaluations();
    }
    assertThat(saved).isPositive();
  }

  @Test
  void aStartIsInTheUsersOwnVariables() {
    Fit fit =
        LinearModel.builder(Loss.squared())
            .start(new double[] {2}, 5)
            .solver(Osga.builder().maxEvaluations(1))
            .build()
            .fit(COLUMN, new double[] {5, 7, 9, 15});
    assertThat(fit.result().status()).isEqualTo(Status.EVALUATION_LIMIT);
    assertThat(fit.result().point()).containsExactly(new double[] {2, 5}, within(1e-14));
    assertThat(fit.result().value()).isCloseTo(2, within(1e-14));
  }

  @Test
  void badTargetsAreNamed() {
    assertRefused(Loss.squared(), "3 targets for 4 rows", 1, 2, 3);
    assertRefused(Loss.squared(), "1 of the targets are NaN", 1, 2, Double.NaN, 4);
    assertRefused(Loss.squared(), "rescale", 1, 2, 1e200, 4);
    assertRefused(Loss.hinge(), "every row has the label 1", 1, 1, 1, 1);
    assertRefused(Loss.logistic(), "include 0, 1 and 2", 0, 2, 1, 0);
    assertRefused(Loss.poisson(), "counts of 0 or more", 0, 2, -1, 0);
    assertRefused(Loss.poisson(), "no minimum", 0, 0, 0, 0);
  }

  @Test
  void badOptionsAndDataAreNamed() {
    double[] y = {1, 2, 3, 5};
    Matrix x = Matrix.of(COLUMN);
    assertRefused(() -> squared().l1(-1), "-1");
    assertRefused(() -> squared().l2(Double.NaN), "NaN");
    assertRefused(() -> squared().rowWeights(1, -1), "weight of row 1");
    assertRefused(() -> squared().rowWeights(1, 1).build().fit(x, y), "2 row weights for 4 rows");
    assertRefused(() -> squared().rowWeights(0, 0, 0, 0).build().fit(x, y), "no row has");
    assertRefused(() -> squared().start(new double[1], Double.NaN), "finite");
    assertRefused(() -> squared().start(new double[2], 0).build().fit(x, y), "2 coefficients");
    assertRefused(() -> squared().build().path(x, y, 1, -1), "factor");
    assertRefused(
        () -> squared().build().fit(new double[][] {{0}, {1e200}, {0}, {0}}, y), "column 0");

    Fit fit = squared().build().fit(x, y);
    assertRefused(() -> fit.predict(1, 2), "fitted to 1 columns");
    assertRefused(() -> fit.predict(Double.NaN), "not finite");
    assertThatIllegalStateException().isThrownBy(() -> fit.classify(x));
  }

  private static LinearModel.Builder squared() {
    return LinearModel.builder(Loss.squared());
  }

  /** With l2 = 0.1, values within 1e-6 put the coefficients within about 0.01. */
  private static void assertSameFit(Fit actual, Fit expected) {
    assertThat(actual.result().status()).isEqualTo(Status.CERTIFIED);
    assertThat(actual.result().value())
        .isCloseTo(expected.result().value(), withinPercentage(1e-4));
    assertThat(actual.coefficients()).containsExactly(expected.coefficients(), within(0.02));
  }

  private static void assertRefused(Loss loss, String message, double... targets) {
    assertRefused(() -> LinearModel.builder(loss).build().fit(COLUMN, targets), message);
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }
}
