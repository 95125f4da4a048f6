package dev.osga.examples;

import dev.osga.Osga;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.ConstrainedResult;
import dev.osga.constraints.Constraint;
import dev.osga.prox.simplex.Simplex;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;

/**
 * Rebalances equal weights to the least conditional value at risk, the mean loss in the worst 5% of
 * 200 weeks, while purchases and sales add up to at most 30% of the portfolio. Both functions have
 * kinks, and are given as they stand, with no further variables.
 */
public final class TurnoverPortfolio {
  static final int ASSETS = 20;
  static final int WEEKS = 200;
  static final int TAIL = 10;
  static final double HELD = 1.0 / ASSETS;
  static final double MAX_TURNOVER = 0.3;

  private final double[][] losses = new double[WEEKS][ASSETS];
  final Constraint turnoverCap = Constraint.atMost(TurnoverPortfolio::turnover, MAX_TURNOVER);

  /** Makes up a market with one factor, which later assets follow more strongly. */
  TurnoverPortfolio() {
    Random random = new Random(1);
    for (double[] week : losses) {
      double market = 0.02 * random.nextGaussian();
      Arrays.setAll(week, j -> (0.5 + 0.05 * j) * market + 0.03 * random.nextGaussian());
    }
  }

  double cvar(double[] weights, double[] subgradient) {
    Arrays.stream(losses)
        .sorted(Comparator.comparingDouble(week -> VectorMath.dot(week, weights)))
        .skip(WEEKS - TAIL)
        .forEachOrdered(week -> Arrays.setAll(subgradient, j -> subgradient[j] + week[j] / TAIL));
    return VectorMath.dot(subgradient, weights);
  }

  static double turnover(double[] weights, double[] subgradient) {
    Arrays.setAll(subgradient, j -> Math.signum(weights[j] - HELD));
    return Arrays.stream(weights).map(weight -> Math.abs(weight - HELD)).sum();
  }

  ConstrainedResult solve() {
    double[] held = new double[ASSETS];
    Arrays.fill(held, HELD);
    return Constrained.builder(Osga.builder().domain(Simplex.of(1)))
        .subjectTo(turnoverCap)
        .build()
        .minimize(this::cvar, held);
  }

  public static void main(String[] args) {
    TurnoverPortfolio portfolio = new TurnoverPortfolio();
    ConstrainedResult result = portfolio.solve();
    System.out.println(result.summary());
    double[] weights = result.point();
    for (int j = 0; j < ASSETS; j++) {
      System.out.printf("asset %2d: %4.1f%% to %4.1f%%%n", j, 100 * HELD, 100 * weights[j]);
    }
    System.out.printf(
        "risk saved per unit of turnover: %.4f%n", result.multipliers(portfolio.turnoverCap)[0]);
  }
}
