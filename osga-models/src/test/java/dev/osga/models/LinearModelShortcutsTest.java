package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Large dense data take shortcuts. The same data in sparse rows take none, and are the check. */
class LinearModelShortcutsTest {
  private final Random random = new Random(1);

  static List<Loss> kinked() {
    return List.of(Loss.absolute(), Loss.quantile(0.9), Loss.hinge());
  }

  static List<Loss> smooth() {
    return List.of(Loss.squared(), Loss.logistic(), Loss.poisson(), Loss.huber(1));
  }

  @ParameterizedTest
  @MethodSource("kinked")
  void aTallFitIsCloseAfterOneStepAndProvedInTheEnd(Loss loss) {
    double[][] x = Tables.rows(random, 30_000, 8);
    double[] y = Tables.targets(random, x, loss);
    LinearModel.Builder model = LinearModel.builder(loss).l2(1e-3);
    double minimum = assertAgree(model, x, y).dense.value();
    Result early = model.solver(Osga.builder().maxEvaluations(2)).build().fit(x, y).result();
    assertThat(early.value()).isLessThan(1.02 * minimum);
  }

  @ParameterizedTest
  @MethodSource("kinked")
  void aSampleThatMisleadsDoesNoHarm(Loss loss) {
    double[][] unsorted = Tables.rows(random, 30_000, 8);
    for (double[] row : unsorted) {
      row[0] = random.nextInt(5000) == 0 ? 100 : 0;
      row[1] += 1e6;
    }
    double[][] centred = Arrays.stream(unsorted).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(centred).forEach(row -> row[1] -= 1e6);
    double[] targets = Tables.targets(random, centred, loss);
    List<Integer> order =
        IntStream.range(0, targets.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> targets[i]))
            .toList();
    double[] weights = IntStream.range(0, targets.length).mapToDouble(i -> i / 3000 % 3).toArray();
    assertAgree(
        LinearModel.builder(loss).l1(1e-3).rowWeights(weights),
        order.stream().map(i -> unsorted[i]).toArray(double[][]::new),
        order.stream().mapToDouble(i -> targets[i]).toArray());
  }

  @Test
  void residualsThatTieOrVanishDoNoHarm() {
    double[][] x = Tables.rows(random, 30_000, 4);
    LinearModel.Builder model = LinearModel.builder(Loss.absolute()).l1(1e-3);
    assertAgree(model, x, Arrays.stream(x).mapToDouble(row -> row[0] - row[3]).toArray());
    assertAgree(model, x, Arrays.stream(x).mapToDouble(row -> row[0] > 1 ? 1 : 0).toArray());
  }

  @Test
  void aSampleWithoutWeightIsPassedOver() {
    double[][] x = Tables.rows(random, 70_000, 3);
    double[] weights = new double[x.length];
    Arrays.fill(weights, 0, 100, 1);
    for (Loss loss : List.of(Loss.absolute(), Loss.logistic())) {
      assertAgree(
          LinearModel.builder(loss).l2(1e-3).rowWeights(weights),
          x,
          Tables.targets(random, x, loss));
    }
  }

  @Test
  void sampledLengthsSaveEvaluationsWhereTheCurvatureChanges() {
    double[][] x = Tables.rows(random, 20_000, 300);
    double[] y =
        Arrays.stream(x)
            .mapToDouble(row -> Math.signum(Arrays.stream(row).sum() + 3 * random.nextGaussian()))
            .toArray();
    Both both = assertAgree(LinearModel.builder(Loss.logistic()).l2(1e-4), x, y);
    assertThat(both.dense.evaluations()).isLessThan(both.sparse.evaluations());
  }

  @Test
  void sampledLengthsHideNeitherAnExactFitNorAMissingMinimum() {
    double[][] x = Tables.rows(random, 70_000, 3);
    double[] scores = Arrays.stream(x).mapToDouble(row -> row[0] - row[1] + 0.5).toArray();
    Result exact = LinearModel.builder(Loss.squared()).build().fit(x, scores).result();
    assertThat(exact.status().isSolved()).isTrue();
    assertThat(exact.point()).containsExactly(new double[] {1, -1, 0, 0.5}, within(1e-9));

    LinearModel logistic = LinearModel.builder(Loss.logistic()).build();
    double[] separable = Arrays.stream(scores).map(Math::signum).toArray();
    double[] partly =
        Arrays.stream(x)
            .mapToDouble(row -> row[2] != 0 ? row[2] : random.nextGaussian())
            .map(Math::signum)
            .toArray();
    assertThat(logistic.fit(x, separable).result().status()).isEqualTo(Status.NO_MINIMUM);
    assertThat(logistic.fit(x, partly).result().status()).isEqualTo(Status.NO_MINIMUM);
  }

  @ParameterizedTest
  @MethodSource("smooth")
  void aSparseAnswerTakesFewPassesOverAllColumns(Loss loss) {
    double[][] x = Tables.rows(random, 300, 2000);
    double[] y = targetsOfTenColumns(x, loss);
    for (double[] row : x) {
      row[2] += 1e6;
      row[3] = 7;
    }
    LinearModel.Builder model = LinearModel.builder(loss).l1(0.05);
    for (LinearModel.Builder each : List.of(model, LinearModel.builder(loss).l1(0.05).l2(0.001))) {
      Both both = assertAgree(each, x, y);
      assertThat(both.dense.evaluations()).isLessThan(both.sparse.evaluations() / 2);
    }
    assertAgree(model.domain(Box.of(0, 0.1)), x, y);
    assertAgree(model.domain(Box.of(0.001, 1)), x, y);
  }

  @Test
  void aPathThroughWideDataMayGrowFromNoColumnsToMost() {
    double[][] x = Tables.rows(random, 1500, 400);
    double[] y = targetsOfTenColumns(x, Loss.squared());
    LinearModel model = LinearModel.builder(Loss.squared()).l1(1).intercept(false).build();
    double[] factors = {10, 0.1, 0.03, 0.001};
    List<Fit> dense = model.path(Matrix.of(x), y, factors);
    List<Fit> sparse = model.path(Tables.sparse(x), y, factors);
    for (int k = 0; k < factors.length; k++) {
      new Both(dense.get(k).result(), sparse.get(k).result()).assertProveEachOther();
    }
    assertThat(dense.get(0).coefficients()).containsOnly(0);
    assertThat(Arrays.stream(dense.get(3).coefficients()).filter(w -> w != 0))
        .hasSizeGreaterThan(300);
  }

  @Test
  void shortcutsDoNotDependOnTheThreads() {
    double[][] wide = Tables.rows(random, 300, 2000);
    double[][] tall = Tables.rows(random, 70_000, 6);
    assertSameOnOneThread(Loss.squared(), wide, 0.1);
    assertSameOnOneThread(Loss.absolute(), tall, 0);
    assertSameOnOneThread(Loss.logistic(), tall, 0);
  }

  private void assertSameOnOneThread(Loss loss, double[][] x, double l1) {
    double[] y = Tables.targets(random, x, loss);
    Threads.assertSameOnOne(LinearModel.builder(loss).l1(l1).build(), Matrix.of(x), y);
  }

  private double[] targetsOfTenColumns(double[][] x, Loss loss) {
    double[][] few = Arrays.stream(x).map(row -> Arrays.copyOf(row, 10)).toArray(double[][]::new);
    return Tables.targets(random, few, loss);
  }

  private static Both assertAgree(LinearModel.Builder model, double[][] x, double[] y) {
    Both both =
        new Both(model.build().fit(x, y).result(), model.build().fit(Tables.sparse(x), y).result());
    both.assertProveEachOther();
    return both;
  }

  private record Both(Result dense, Result sparse) {
    void assertProveEachOther() {
      assertThat(dense.status()).as("%s", dense).isEqualTo(Status.CERTIFIED);
      assertThat(sparse.status()).as("%s", sparse).isEqualTo(Status.CERTIFIED);
      assertThat(dense.lowerBound()).isLessThanOrEqualTo(sparse.value());
      assertThat(dense.value())
          .isGreaterThanOrEqualTo(sparse.lowerBound())
          .isCloseTo(sparse.value(), within(1e-6 * Math.abs(sparse.value())));
    }
  }
}
