package dev.osga.benchmarks.dual;

import dev.osga.benchmarks.problem.Words;

/** A transportation problem with its supplies priced: each demand takes its best source. */
final class Transport implements Dual {
  private final double[][] costs;
  private final double[] demands;
  private final double[] supplies;

  Transport(Words words) {
    int n = words.integer();
    costs = words.matrix(n, n);
    demands = words.numbers(n);
    supplies = words.numbers(n);
  }

  @Override
  public int dimension() {
    return supplies.length;
  }

  @Override
  public double evaluate(double[] prices, double[] excess) {
    double value = 0;
    for (int j = 0; j < demands.length; j++) {
      int source = 0;
      for (int i = 1; i < prices.length; i++) {
        source = prices[i] - costs[j][i] > prices[source] - costs[j][source] ? i : source;
      }
      value += demands[j] * (prices[source] - costs[j][source]) - supplies[j] * prices[j];
      excess[source] += demands[j];
      excess[j] -= supplies[j];
    }
    return value;
  }
}
