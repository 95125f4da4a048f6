package dev.osga.examples;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.ConstrainedResult;
import dev.osga.constraints.Constraint;
import dev.osga.prox.simplex.Simplex;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.Random;

/**
 * Chooses long-only weights for the greatest expected return, with at most 10% in an asset, 15% to
 * 35% in each sector and a volatility of at most 14%. The multipliers say what each limit costs.
 */
public final class SectorPortfolio {
  static final int ASSETS = 40;
  static final int SECTORS = 4;
  static final double CAP = 0.1;
  static final double LEAST_IN_SECTOR = 0.15;
  static final double MOST_IN_SECTOR = 0.35;
  static final double MARKET_VOLATILITY = 0.15;
  static final double MAX_VOLATILITY = 0.14;

  private final double[] betas = new double[ASSETS];
  private final double[] ownVariances = new double[ASSETS];
  private final double[] returns = new double[ASSETS];
  final Constraint sectors;
  final Constraint risk;

  /** Makes up a market with one factor. Later sectors earn more. */
  SectorPortfolio(double maxVolatility) {
    Random random = new Random(1);
    double[][] members = new double[SECTORS][ASSETS];
    for (int j = 0; j < ASSETS; j++) {
      members[j % SECTORS][j] = 1;
      betas[j] = 0.5 + random.nextDouble();
      ownVariances[j] = Math.pow(0.1 + 0.2 * random.nextDouble(), 2);
      returns[j] = 0.05 * betas[j] + 0.01 * (j % SECTORS) + 0.005 * random.nextGaussian();
    }
    double[] least = new double[SECTORS];
    double[] most = new double[SECTORS];
    Arrays.fill(least, LEAST_IN_SECTOR);
    Arrays.fill(most, MOST_IN_SECTOR);
    sectors = Constraint.linear(members, least, most);
    risk = Constraint.atMost(this::volatility, maxVolatility);
  }

  double volatility(double[] weights, double[] gradient) {
    double market = MARKET_VOLATILITY * MARKET_VOLATILITY * VectorMath.dot(betas, weights);
    Arrays.setAll(gradient, j -> market * betas[j] + ownVariances[j] * weights[j]);
    double volatility = Math.sqrt(VectorMath.dot(gradient, weights));
    Arrays.setAll(gradient, j -> gradient[j] / volatility);
    return volatility;
  }

  ConstrainedResult solve() {
    Objective loss =
        (weights, gradient) -> {
          Arrays.setAll(gradient, j -> -returns[j]);
          return VectorMath.dot(gradient, weights);
        };
    return Constrained.builder(Osga.builder().domain(Simplex.capped(1, CAP)))
        .subjectTo(sectors)
        .subjectTo(risk)
        .build()
        .minimize(loss, new double[ASSETS]);
  }

  public static void main(String[] args) {
    SectorPortfolio portfolio = new SectorPortfolio(MAX_VOLATILITY);
    ConstrainedResult result = portfolio.solve();
    System.out.println(result.summary());
    double[] weights = result.point();
    for (int j = 0; j < ASSETS; j++) {
      if (weights[j] > 0) {
        System.out.printf("asset %2d, sector %d: %4.1f%%%n", j, j % SECTORS, 100 * weights[j]);
      }
    }
    double[] prices = result.multipliers(portfolio.sectors);
    for (int k = 0; k < SECTORS; k++) {
      System.out.printf("return per unit of sector %d's limit: %+.4f%n", k, prices[k]);
    }
    System.out.printf(
        "return per unit of volatility: %.4f%n", result.multipliers(portfolio.risk)[0]);
  }
}
