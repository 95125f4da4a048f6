package dev.osga.solver;

import static dev.osga.solver.Numbers.distance;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cones of many dimensions need the bundle and full BFGS both, so neither may be starved. */
class CurvedKinksTest {
  /** Each facility belongs on its own town, which pulls harder than its two neighbours together. */
  @ParameterizedTest
  @CsvSource({"10, 200", "50, 1100"})
  void facilitiesInAChain(int facilities, int mostCalls) {
    double[] towns = gaussian(2 * facilities, new SplittableRandom(1));
    Objective cost =
        (x, g) -> {
          double sum = 0;
          for (int j = 0; j < x.length; j += 2) {
            sum += pull(2.5, x, j, towns, j, g, false);
            sum += j > 0 ? pull(1, x, j, x, j - 2, g, true) : 0;
          }
          return sum;
        };
    Result result = Osga.builder().build().minimize(cost, new double[towns.length]);
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    assertThat(result.value())
        .isCloseTo(cost.evaluate(towns, new double[towns.length]), withinPercentage(1e-4));
    assertThat(result.evaluations()).isLessThan(mostCalls);
  }

  private static double pull(
      double weight, double[] x, int j, double[] other, int k, double[] g, boolean mutual) {
    double length = distance(vector(2, i -> x[j + i]), vector(2, i -> other[k + i]));
    for (int i = 0; i < 2 && length > 0; i++) {
      double slope = weight * (x[j + i] - other[k + i]) / length;
      g[j + i] += slope;
      g[k + i] -= mutual ? slope : 0;
    }
    return weight * length;
  }
}
