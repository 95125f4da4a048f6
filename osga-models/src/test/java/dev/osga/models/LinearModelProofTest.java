package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fits in which no penalty or bound holds some of the coefficients. */
class LinearModelProofTest {
  private static final String LOSSES = "dev.osga.models.Tables#losses";

  private final Random random = new Random(1);

  @ParameterizedTest
  @MethodSource(LOSSES)
  void aPlainFitOfFullRankIsProved(Loss loss) {
    double[][] x = Tables.rows(random, 400, 12);
    double[] y = Tables.targets(random, x, loss);
    for (double[] row : x) {
      row[0] = 1e6 * row[0] + 1e9;
      row[1] = Math.abs(row[1]);
      row[2] = 7;
    }
    LinearModel.Builder model = LinearModel.builder(loss);
    assertProved(model, Matrix.of(x), y);
    assertProved(
        model.rowWeights(random.ints(400, 0, 4).asDoubleStream().toArray()), Tables.sparse(x), y);
    assertProved(model.domain(Box.nonnegative()), Matrix.of(x), y);
  }

  @ParameterizedTest
  @MethodSource(LOSSES)
  void unpenalisedColumnsAmongMoreThanThereAreRowsAreProved(Loss loss) {
    double[][] x = Tables.rows(random, 80, 120);
    double[] y = Tables.targets(random, x, loss);
    double[] weights = IntStream.range(0, 120).mapToDouble(j -> j % 50 == 7 ? 0 : 1).toArray();
    assertProved(LinearModel.builder(loss).penaltyWeights(weights).l1(0.05), Matrix.of(x), y);
    assertProved(LinearModel.builder(loss).penaltyWeights(weights).l2(0.5), Tables.sparse(x), y);
  }

  /** The rare column is missing from the share of the rows that a dear proof tries first. */
  @Test
  void aTallFitIsProvedEvenIfAColumnIsRare() {
    double[][] x = Tables.rows(random, 12_000, 200);
    for (Loss loss : List.of(Loss.squared(), Loss.logistic())) {
      double[] y = Tables.targets(random, x, loss);
      assertProved(LinearModel.builder(loss), Matrix.of(x), y);
      double[][] rare =
          Arrays.stream(x).map(row -> Arrays.copyOf(row, 201)).toArray(double[][]::new);
      rare[1][200] = 1;
      rare[7][200] = 1;
      y[7] = -y[1];
      assertProved(LinearModel.builder(loss), Matrix.of(rare), y);
    }
  }

  @Test
  void aMedianThatIsNotUniqueIsProved() {
    double[][] x = {{0}, {0}, {1}, {1}, {1}, {1}};
    for (Loss loss : List.of(Loss.absolute(), Loss.quantile(0.5), Loss.huber(0.1), Loss.max())) {
      assertProved(LinearModel.builder(loss), Matrix.of(x), new double[] {1, 4, 2, 3, 7, 9});
    }
  }

  private static void assertProved(LinearModel.Builder model, Matrix x, double[] y) {
    Result result = model.solver(Osga.builder()).build().fit(x, y).result();
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CERTIFIED);
    Result finer =
        model
            .solver(Osga.builder().tolerance(1e-10).maxEvaluations(500))
            .build()
            .fit(x, y)
            .result();
    assertThat(result.lowerBound()).isLessThanOrEqualTo(finer.value());
  }
}
