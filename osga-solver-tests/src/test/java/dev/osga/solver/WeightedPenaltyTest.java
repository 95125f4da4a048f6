package dev.osga.solver;

import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A penalty with a weight for each coordinate. */
class WeightedPenaltyTest {
  @Test
  void givesExactZerosAndTrueBounds() {
    for (long seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int n = random.nextInt(2, 30);
      double[] signal = gaussian(n, random);
      double[] weights = vector(n, i -> random.nextInt(4) == 0 ? 0 : magnitude(-2, 2, random));
      double l2 = seed % 2;
      Objective misfit =
          (x, g) -> {
            double sum = 1;
            for (int i = 0; i < n; i++) {
              g[i] = x[i] - signal[i];
              sum += g[i] * g[i] / 2;
            }
            return sum;
          };
      Objective f = Penalty.elasticNet(0.5, l2).weighted(weights).addTo(misfit);
      double[] expected =
          vector(
              n,
              i ->
                  Math.signum(signal[i])
                      * Math.max(0, Math.abs(signal[i]) - 0.5 * weights[i])
                      / (1 + l2 * weights[i]));
      double minimum = f.evaluate(expected, new double[n]);

      Osga solver = Osga.builder().domain(Box.of(-9, 9)).tolerance(1e-10).build();
      Result result = solver.minimize(f, gaussian(n, random));

      assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.CERTIFIED);
      assertThat(result.lowerBound()).isLessThanOrEqualTo(minimum);
      assertThat(result.point()).containsExactly(expected, within(1e-4));
      for (int i = 0; i < n; i++) {
        assertThat(result.point()[i] == 0).as("seed %d", seed).isEqualTo(expected[i] == 0);
      }
    }
  }

  @Test
  void leavesOutTheCoordinatesAfterTheLastWeight() {
    assertThat(Penalty.l1(2).weighted(0, 3).value(new double[] {7, -1, 9})).isEqualTo(6);
  }

  @Test
  void refusesWeightsThatDoNotFit() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Penalty.l1(1).weighted(1, -1))
        .withMessageContaining("negative");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Penalty.l1(1).onFirst(3).weighted(1, 1))
        .withMessageContainingAll("3", "2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Penalty.groupL2(1, 2).weighted(1, 1))
        .withMessageContaining("group");
  }
}
