package dev.osga.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import java.util.function.DoubleToLongFunction;
import org.junit.jupiter.api.Test;

/**
 * The four orders of complexity, on Nemirovski's and Nesterov's worst-case functions. These reveal
 * one coordinate per subgradient, so no first-order method has a better order on them.
 */
class ComplexityTest {
  @Test
  void nonsmoothTakesTheSquareOfTheAccuracy() {
    // A kink in n coordinates at distance 1 from the start: the error is 1 / sqrt(n) for n steps.
    assertOrder(
        2,
        0.1,
        0.0125,
        error -> {
          int n = (int) Math.round(1 / (4 * error * error));
          double level = -1 / Math.sqrt(n);
          Objective f = (x, g) -> largestEntry(x, g, level);
          return iterations(Osga.builder().q0(0.5), f, n, level + error);
        });
  }

  @Test
  void nonsmoothStronglyConvexTakesTheAccuracy() {
    assertOrder(
        1,
        1e-2,
        2.5e-4,
        error -> {
          int n = (int) Math.round(1 / (4 * error));
          Objective f =
              (x, g) -> largestEntry(x, g, Double.NEGATIVE_INFINITY) + addSquares(1, x, g);
          return iterations(Osga.builder().q0(0.5).mu(1), f, n, -0.5 / n + error);
        });
  }

  @Test
  void smoothTakesTheRootOfTheAccuracy() {
    // Scaled by 1 / sqrt(n), the chain's minimiser stays at a distance of about 0.58.
    assertOrder(
        0.5,
        1e-3,
        1e-6,
        error -> {
          int n = (int) Math.round(0.25 / Math.sqrt(error));
          double anchor = 1 / Math.sqrt(n);
          Objective f = (x, g) -> chain(anchor, x, g);
          return iterations(Osga.builder().q0(0.5), f, n, anchor * anchor / (2 * n + 2) + error);
        });
  }

  @Test
  void smoothStronglyConvexTakesTheRootOfTheCondition() {
    assertOrder(0.5, 1e-2, 1e-4, mu -> stronglyConvexChain(mu, 1e-8));
  }

  @Test
  void smoothStronglyConvexTakesTheLogarithmOfTheAccuracy() {
    double rootOfCondition = Math.sqrt(4 / 1e-3);
    for (double error : new double[] {1e-3, 1e-6, 1e-9, 1e-12}) {
      assertThat(stronglyConvexChain(1e-3, error) / (rootOfCondition * -Math.log(error)))
          .as("the constant at an error of %s", error)
          .isBetween(0.1, 1.0);
    }
  }

  /** The minimiser is x_i = q^(i+1), to rounding for this length. */
  private static long stronglyConvexChain(double mu, double error) {
    double q = 1 + mu / 2 - Math.sqrt(mu + mu * mu / 4);
    Objective f = (x, g) -> chain(1, x, g) + addSquares(mu, x, g);
    int n = (int) (20 / Math.sqrt(mu));
    return iterations(Osga.builder().q0(0.5).mu(mu), f, n, (1 - q) / 2 + error);
  }

  private static void assertOrder(
      double order, double easy, double hard, DoubleToLongFunction iterations) {
    long few = iterations.applyAsLong(easy);
    long many = iterations.applyAsLong(hard);
    assertThat(Math.log((double) many / few) / Math.log(easy / hard))
        .as("the exponent from %d and %d iterations", few, many)
        .isBetween(0.8 * order, 1.2 * order);
  }

  private static long iterations(Osga.Builder builder, Objective f, int n, double target) {
    Result result = builder.plain().tolerance(0).target(target).build().minimize(f, new double[n]);
    assertThat(result.status()).isEqualTo(Status.TARGET_REACHED);
    return result.iterations();
  }

  private static double largestEntry(double[] x, double[] g, double floor) {
    int top = 0;
    for (int i = 1; i < x.length; i++) {
      top = x[i] > x[top] ? i : top;
    }
    g[top] = x[top] > floor ? 1 : 0;
    return Math.max(floor, x[top]);
  }

  /** Returns the energy of springs that run from the anchor through x to 0. */
  private static double chain(double anchor, double[] x, double[] g) {
    double energy = x[x.length - 1] * x[x.length - 1] / 2;
    for (int i = 0; i < x.length; i++) {
      double left = x[i] - (i == 0 ? anchor : x[i - 1]);
      energy += left * left / 2;
      g[i] = left + x[i] - (i + 1 < x.length ? x[i + 1] : 0);
    }
    return energy;
  }

  private static double addSquares(double mu, double[] x, double[] g) {
    for (int i = 0; i < x.length; i++) {
      g[i] += mu * x[i];
    }
    return mu * Numbers.dot(x, x) / 2;
  }
}
