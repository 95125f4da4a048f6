package dev.osga.examples;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.prox.simplex.Simplex;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;

/**
 * Chooses long-only portfolio weights, none above 40%, with the least conditional value at risk:
 * the mean loss in the worst 5% of 1000 simulated scenarios.
 */
public final class CvarPortfolio {
  static final int ASSETS = 8;
  static final int SCENARIOS = 1000;
  static final int TAIL = 50;
  static final double CAP = 0.4;

  private CvarPortfolio() {}

  /** Returns a row of returns for each scenario. Later assets earn more and swing more. */
  static double[][] scenarios() {
    Random random = new Random(1);
    double[][] returns = new double[SCENARIOS][ASSETS];
    for (double[] row : returns) {
      double market = random.nextGaussian();
      Arrays.setAll(
          row, j -> 0.002 * j + 0.002 * j * market + 0.01 * (j + 1) * random.nextGaussian());
    }
    return returns;
  }

  static Result solve() {
    double[][] returns = scenarios();
    Objective cvar =
        (weights, subgradient) -> {
          Arrays.stream(returns)
              .sorted(Comparator.comparingDouble(row -> VectorMath.dot(row, weights)))
              .limit(TAIL)
              .forEachOrdered(
                  row -> Arrays.setAll(subgradient, j -> subgradient[j] - row[j] / TAIL));
          return VectorMath.dot(subgradient, weights);
        };
    // The start is projected on the domain, which gives equal weights.
    return Osga.builder().domain(Simplex.capped(1, CAP)).build().minimize(cvar, new double[ASSETS]);
  }

  public static void main(String[] args) {
    Result result = solve();
    System.out.println(result.summary());
    double[] weights = result.point();
    for (int j = 0; j < ASSETS; j++) {
      System.out.printf("asset %d: %5.1f%%%n", j, 100 * weights[j]);
    }
  }
}
