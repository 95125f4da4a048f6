package dev.osga.benchmarks.dual;

import dev.osga.benchmarks.problem.Words;
import java.util.Arrays;

/** Uncapacitated facility location with its clients priced: a site opens if they pay for it. */
final class Location implements Dual {
  private final double[] openingCosts;

  /** By site, then by client. */
  private final double[][] costs;

  Location(Words words) {
    int sites = words.integer();
    int clients = words.integer();
    double[][] capacityAndCost = words.matrix(sites, 2);
    double[][] demandAndCosts = words.matrix(clients, 1 + sites);
    openingCosts = new double[sites];
    costs = new double[sites][clients];
    for (int site = 0; site < sites; site++) {
      openingCosts[site] = capacityAndCost[site][1];
      for (int client = 0; client < clients; client++) {
        costs[site][client] = demandAndCosts[client][1 + site];
      }
    }
  }

  @Override
  public int dimension() {
    return costs[0].length;
  }

  @Override
  public double evaluate(double[] prices, double[] surplus) {
    Arrays.fill(surplus, -1);
    double value = -Arrays.stream(prices).sum();
    for (int site = 0; site < costs.length; site++) {
      double profit = -openingCosts[site];
      for (int client = 0; client < prices.length; client++) {
        profit += Math.max(0, prices[client] - costs[site][client]);
      }
      for (int client = 0; profit > 0 && client < prices.length; client++) {
        surplus[client] += prices[client] > costs[site][client] ? 1 : 0;
      }
      value += Math.max(0, profit);
    }
    return value;
  }
}
