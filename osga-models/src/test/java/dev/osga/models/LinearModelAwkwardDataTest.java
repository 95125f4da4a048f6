package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Most cases here are a plain problem in disguise, and must reach its optimum. */
class LinearModelAwkwardDataTest {
  private static final String LOSSES = "dev.osga.models.Tables#losses";

  private final Random random = new Random(1);
  private final double[][] x = Tables.rows(random, 120, 3);

  @ParameterizedTest
  @MethodSource(LOSSES)
  void theUnitsOfTheColumnsDoNotMatter(Loss loss) {
    assertSeenThrough(loss, r -> new double[] {1e-20 * r[0], r[1], 1e20 * r[2]});
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void aHugeMeanDoesNotMatter(Loss loss) {
    assertSeenThrough(loss, r -> new double[] {1.7e9 + 100 * r[0], r[1], r[2]});
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void duplicateConstantAndEmptyColumnsDoNotMatter(Loss loss) {
    assertSeenThrough(loss, r -> new double[] {r[0], r[0], 0.1, r[1], 0, r[2], r[1] - r[2]});
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void nearlyCollinearColumnsAreToldApart(Loss loss) {
    assertSeenThrough(loss, r -> new double[] {r[0], r[0] + 1e-5 * r[1], r[0] + 1e-3 * r[2]});
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void aProofDoesNotDependOnTheUnits(Loss loss) {
    double[] y = Tables.targets(random, x, loss);
    double plain = LinearModel.builder(loss).l1(0.02).l2(0.02).build().fit(x, y).result().value();
    boolean quadratic = loss.equals(Loss.squared()) || loss.name().equals("huber");
    for (double unit : new double[] {1e-20, 1e20}) {
      double targetUnit = !loss.rowLoss().isOfResidual() ? 1 : 1 / unit;
      double valueUnit = quadratic ? targetUnit * targetUnit : targetUnit;
      double coefficientUnit = targetUnit / unit;
      Result result =
          LinearModel.builder(
                  Loss.named(loss.name(), loss.parameter() * (quadratic ? targetUnit : 1)))
              .l1(0.02 * valueUnit / coefficientUnit)
              .l2(0.02 * valueUnit / coefficientUnit / coefficientUnit)
              .build()
              .fit(map(r -> times(unit, r)), times(targetUnit, y))
              .result();
      assertThat(result.status()).isEqualTo(Status.CERTIFIED);
      assertThat(result.value() / valueUnit).isCloseTo(plain, withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void moreColumnsThanRowsAreProvedWithAPenalty(Loss loss) {
    double[][] wide = Tables.rows(random, 20, 70);
    double[] y = Tables.targets(random, wide, loss);
    for (LinearModel.Builder model :
        List.of(LinearModel.builder(loss).l1(0.01), LinearModel.builder(loss).l2(0.01))) {
      assertThat(model.build().fit(wide, y).result().status()).isEqualTo(Status.CERTIFIED);
    }
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void moreColumnsThanRowsAreFittedExactlyWithoutOne(Loss loss) {
    double[][] wide = Tables.rows(random, 20, 70);
    double[] y = Tables.targets(random, wide, loss);
    Result result = LinearModel.builder(loss).build().fit(wide, y).result();
    if (loss.rowLoss().isExponential()) {
      assertThat(result.status()).isEqualTo(Status.NO_MINIMUM);
    } else {
      assertThat(result.status().isSolved()).as("%s", result).isTrue();
      assertThat(result.value()).isBetween(0.0, 1e-10);
    }
  }

  @Test
  void aFormulaRoundedToAFewDecimalsIsSolved() {
    double[][] tall = Tables.rows(random, 3000, 6);
    double[] w = random.doubles(6, -3, 3).toArray();
    for (double scale : new double[] {1e3, 1e5, 1e7}) {
      double[] y =
          Arrays.stream(tall)
              .mapToDouble(r -> Math.rint(Tables.dot(r, w) * scale) / scale)
              .toArray();
      for (Loss loss : List.of(Loss.squared(), Loss.absolute(), Loss.quantile(0.9), Loss.max())) {
        Result result = LinearModel.builder(loss).build().fit(tall, y).result();
        assertThat(result.status().isSolved()).as("%s, %s: %s", loss, scale, result).isTrue();
        assertThat(result.value()).isLessThan(Tables.meanLoss(loss, tall, y, w, 0));
      }
    }
  }

  @Test
  void degenerateLinearProgramsAreSolvedInFewEvaluations() {
    double[][] thin = Tables.rows(random, 300, 110);
    for (double[] row : thin) {
      Arrays.setAll(row, j -> random.nextInt(20) == 0 ? Math.abs(row[j]) : 0);
    }
    for (Loss loss : List.of(Loss.hinge(), Loss.max())) {
      double[] y = Tables.targets(random, thin, loss);
      Result result = LinearModel.builder(loss).build().fit(Tables.sparse(thin), y).result();
      assertThat(result.status().isSolved()).as("%s: %s", loss, result).isTrue();
      assertThat(result.evaluations()).isLessThan(2000);
    }
  }

  @Test
  void oneRowOrAConstantTargetIsFittedExactly() {
    for (Loss loss : List.of(Loss.squared(), Loss.quantile(0.1), Loss.huber(1), Loss.max())) {
      for (int rows : new int[] {1, 120}) {
        double[] y = new double[rows];
        Arrays.fill(y, 0.1);
        Fit fit = LinearModel.builder(loss).build().fit(Arrays.copyOf(x, rows), y);
        assertThat(fit.result().status()).isEqualTo(Status.CERTIFIED);
        assertThat(fit.result().point()).containsExactly(0, 0, 0, 0.1);
      }
    }
  }

  @Test
  void separableClassesHaveNoLogisticMinimumUnlessHeldBack() {
    double[] y = Arrays.stream(x).mapToDouble(r -> r[0] + r[1] > 0.3 ? 1 : 0).toArray();
    assertThat(status(logistic(), x, y)).isEqualTo(Status.NO_MINIMUM);
    assertThat(status(logistic().l2(1e-6), x, y)).isEqualTo(Status.CERTIFIED);
    assertThat(status(logistic().domain(Box.of(-20, 20)), x, y)).isEqualTo(Status.CERTIFIED);
    assertThat(status(LinearModel.builder(Loss.hinge()), x, y)).isEqualTo(Status.CERTIFIED);
  }

  @Test
  void aGroupWithOneLabelLeavesNoMinimum() {
    double[] y = Tables.targets(random, x, Loss.logistic());
    Arrays.fill(y, 0, 3, -1);
    double[][] marked = withMarker(3);
    Result result = logistic().build().fit(Tables.sparse(marked), y).result();
    assertThat(result.status()).isEqualTo(Status.NO_MINIMUM);
    assertThat(result.summary()).startsWith("NO_MINIMUM: " + result.message());
    assertThat(result.message()).contains("add a penalty");
    // No single column shows it here.
    double[][] mixed =
        Arrays.stream(marked)
            .map(r -> new double[] {r[0], r[1], r[2], 1e6 * (r[3] + r[0] + 5)})
            .toArray(double[][]::new);
    assertThat(status(logistic(), mixed, y)).isEqualTo(Status.NO_MINIMUM);

    assertThat(status(logistic().domain(Box.nonnegative()), marked, y).isSolved()).isTrue();
    y[0] = 1;
    assertThat(status(logistic(), marked, y).isSolved()).isTrue();
  }

  @Test
  void aGroupWithoutCountsLeavesNoPoissonMinimum() {
    double[] y = Tables.targets(random, x, Loss.poisson());
    Arrays.fill(y, 0, 3, 0);
    LinearModel.Builder model = LinearModel.builder(Loss.poisson());
    assertThat(status(model, withMarker(3), y)).isEqualTo(Status.NO_MINIMUM);
    assertThat(status(model, withMarker(3), times(1e9, y))).isEqualTo(Status.NO_MINIMUM);
    y[0] = 1;
    assertThat(status(model, withMarker(3), y).isSolved()).isTrue();
  }

  @Test
  void classesThatTouchHaveNoMinimumButThoseThatOverlapHaveOne() {
    double[] y = {0, 0, 0, 1, 1, 1};
    double[][] line = {{1}, {2}, {3}, {3}, {4}, {7}};
    assertThat(status(logistic(), line, y)).isEqualTo(Status.NO_MINIMUM);
    line[3][0] -= 1e-6;
    assertThat(status(logistic(), line, y).isSolved()).isTrue();
  }

  @Test
  void poissonAvoidsAStartThatOverflows() {
    double[] y = Tables.targets(random, x, Loss.poisson());
    double[][] raw = map(r -> new double[] {r[0], r[1], 1e4 + r[2]});
    LinearModel.Builder model = LinearModel.builder(Loss.poisson()).intercept(false);
    assertThat(status(model.domain(Simplex.of(1)), raw, y)).isEqualTo(Status.CERTIFIED);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> status(model.domain(Box.of(1, 2)), raw, y))
        .withMessageContaining("overflows");
  }

  private void assertSeenThrough(Loss loss, UnaryOperator<double[]> disguise) {
    double[] y = Tables.targets(random, x, loss);
    LinearModel model = LinearModel.builder(loss).build();
    double plain = model.fit(x, y).result().value();
    double[][] rows = map(disguise);
    for (Matrix matrix : List.of(Matrix.of(rows), Tables.sparse(rows))) {
      Fit fit = model.fit(matrix, y);
      assertThat(fit.result().status().isSolved()).as("%s", fit).isTrue();
      assertThat(Tables.meanLoss(loss, rows, y, fit.coefficients(), fit.intercept()))
          .isCloseTo(plain, withinPercentage(2e-4));
    }
  }

  /** Adds a column that is 1 in the leading rows and 0 in the others. */
  private double[][] withMarker(int count) {
    double[][] marked = map(r -> Arrays.copyOf(r, 4));
    for (int i = 0; i < count; i++) {
      marked[i][3] = 1;
    }
    return marked;
  }

  private double[][] map(UnaryOperator<double[]> change) {
    return Arrays.stream(x).map(change).toArray(double[][]::new);
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(v -> factor * v).toArray();
  }

  private static LinearModel.Builder logistic() {
    return LinearModel.builder(Loss.logistic());
  }

  private static Status status(LinearModel.Builder model, double[][] rows, double[] y) {
    return model.build().fit(rows, y).result().status();
  }
}
