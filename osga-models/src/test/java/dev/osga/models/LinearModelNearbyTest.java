package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Osga;
import dev.osga.Proof;
import dev.osga.Result;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit's nearby bound speaks of the user's coefficients, not of the solver's centred ones. */
class LinearModelNearbyTest {
  @ParameterizedTest
  @ValueSource(strings = {"squared", "huber", "logistic", "poisson"})
  void itCoversTheBestFitFromAnyEarlierOne(String name) {
    Random random = new Random(1);
    Loss loss = Loss.named(name, 0.3);
    double[][] x = Tables.rows(random, 200, 4);
    double[] y = Tables.targets(random, x, loss);
    Arrays.stream(x).forEach(row -> row[0] += 100);
    Result best = LinearModel.builder(loss).build().fit(x, y).result();
    int finite = 0;
    for (int calls = 1; calls < 30; calls++) {
      Osga.Builder early = Osga.builder().proof(Proof.OPTIONAL).maxEvaluations(calls);
      Result fit = LinearModel.builder(loss).solver(early).build().fit(x, y).result();
      double squares =
          IntStream.range(0, 5)
              .mapToDouble(j -> Math.pow(fit.point()[j] - best.point()[j], 2))
              .sum();
      double bound = fit.lowerBoundWithin(Math.sqrt(squares));
      assertThat(bound).isLessThanOrEqualTo(best.value());
      finite += bound > fit.lowerBound() ? 1 : 0;
    }
    assertThat(finite).isPositive();
  }
}
