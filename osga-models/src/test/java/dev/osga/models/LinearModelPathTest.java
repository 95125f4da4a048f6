package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domains;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The steps of a path share work, and separate fits, which share none, are the check. */
class LinearModelPathTest {
  @Property(seed = "1", tries = 150, shrinking = ShrinkingMode.OFF)
  void eachStepAndASeparateFitProveEachOther(@ForAll Random random) {
    Loss loss =
        random.nextBoolean()
            ? Loss.squared()
            : Tables.losses().get(random.nextInt(Tables.losses().size()));
    int rows = random.nextInt(30, 90);
    int columns = random.nextInt(3, random.nextBoolean() ? 20 : 120);
    double[][] x = Tables.rows(random, rows, columns);
    double[] y = Tables.targets(random, x, loss);
    boolean twins = random.nextInt(4) == 0;
    for (double[] row : x) {
      row[1] += 3;
      row[2] = twins ? row[1] : 0.1 * row[2] + row[1];
    }
    LinearModel.Builder model = randomModel(random, loss, rows, columns);
    Matrix matrix = random.nextBoolean() ? Matrix.of(x) : Tables.sparse(x);
    double l1 = random.nextInt(5) > 0 ? 1 : 0;
    double l2 = l1 == 0 || random.nextInt(3) == 0 ? 1 : 0;
    double[] factors = factors(12, 0.005);
    List<Fit> path = model.l1(l1).l2(l2).build().path(matrix, y, factors);
    for (int k = 2; k < factors.length; k += 3) {
      Result step = path.get(k).result();
      Result alone = model.l1(l1 * factors[k]).l2(l2 * factors[k]).build().fit(matrix, y).result();
      assertThat(step.status()).as("%s: %s", loss, step).isEqualTo(Status.CERTIFIED);
      assertThat(step.lowerBound()).isLessThanOrEqualTo(alone.value());
      assertThat(step.value() - step.lowerBound())
          .isLessThanOrEqualTo(1e-6 * Math.abs(step.value()));
      assertThat(step.value()).isCloseTo(alone.value(), within(1e-6 * Math.abs(alone.value())));
    }
  }

  @Example
  void aLassoStepNeedsNoDescent() {
    Random random = new Random(1);
    for (int[] shape : new int[][] {{100, 600}, {600, 40}}) {
      double[][] x = Tables.rows(random, shape[0], shape[1]);
      double[] y = Tables.targets(random, x, Loss.squared());
      List<Fit> path =
          LinearModel.builder(Loss.squared())
              .l1(1)
              .build()
              .path(Matrix.of(x), y, factors(50, 0.01));
      assertThat(path).allMatch(fit -> fit.result().status() == Status.CERTIFIED);
      assertThat(path.stream().mapToLong(fit -> fit.result().evaluations()).sum()).isLessThan(75);
    }
  }

  @Example
  void aNearlyExactFitGoesBackToTheRowsForItsValue() {
    Random random = new Random(1);
    double[][] x = Tables.rows(random, 300, 5);
    double[] y =
        Arrays.stream(x).mapToDouble(r -> 9 * r[0] - r[3] + 1e-6 * random.nextGaussian()).toArray();
    double[] factors = factors(10, 1e-12);
    List<Fit> path =
        LinearModel.builder(Loss.squared()).l1(1).build().path(Matrix.of(x), y, factors);
    for (int k = 0; k < factors.length; k++) {
      Fit fit = path.get(k);
      double value =
          Tables.meanLoss(Loss.squared(), x, y, fit.coefficients(), fit.intercept())
              + Tables.penalty(factors[k], 0, fit.coefficients());
      assertThat(fit.result().status().isSolved()).as("%s", fit).isTrue();
      assertThat(fit.result().value()).isCloseTo(value, within(1e-8 * value));
    }
  }

  private static LinearModel.Builder randomModel(Random random, Loss loss, int rows, int columns) {
    LinearModel.Builder model = LinearModel.builder(loss).intercept(random.nextInt(4) > 0);
    if (random.nextBoolean()) {
      model.rowWeights(random.ints(rows, 0, 4).asDoubleStream().toArray());
      model.offsets(random.doubles(rows).toArray());
    }
    if (random.nextBoolean()) {
      double[] weights = random.doubles(columns, 0.5, 2).toArray();
      weights[0] = loss.rowLoss().isOfResidual() ? random.nextInt(2) : 1;
      model.penaltyWeights(weights);
    }
    return model.domain(
        List.of(Domains.free(), Domains.free(), Box.nonnegative(), Box.of(-0.2, 0.2))
            .get(random.nextInt(4)));
  }

  private static double[] factors(int count, double least) {
    return IntStream.range(0, count).mapToDouble(k -> Math.pow(least, k / (count - 1.0))).toArray();
  }
}
