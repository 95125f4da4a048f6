package dev.osga.benchmarks.dual;

import dev.osga.benchmarks.problem.Words;
import java.util.Arrays;

/** Generalised assignment with its jobs priced: each agent solves a 0-1 knapsack problem. */
final class Assignment implements Dual {
  private final double[][] costs;
  private final double[][] weights;
  private final double[] capacities;

  Assignment(Words words) {
    int agents = words.integer();
    int jobs = words.integer();
    costs = words.matrix(agents, jobs);
    weights = words.matrix(agents, jobs);
    capacities = words.numbers(agents);
  }

  @Override
  public int dimension() {
    return costs[0].length;
  }

  @Override
  public double evaluate(double[] prices, double[] surplus) {
    Arrays.fill(surplus, -1);
    double value = -Arrays.stream(prices).sum();
    for (int agent = 0; agent < capacities.length; agent++) {
      value += bestProfit(agent, prices, surplus);
    }
    return value;
  }

  private double bestProfit(int agent, double[] prices, double[] surplus) {
    int capacity = (int) capacities[agent];
    double[] best = new double[capacity + 1];
    boolean[][] takes = new boolean[prices.length][capacity + 1];
    for (int job = 0; job < prices.length; job++) {
      double profit = prices[job] - costs[agent][job];
      int weight = (int) weights[agent][job];
      for (int room = capacity; profit > 0 && room >= weight; room--) {
        if (best[room - weight] + profit > best[room]) {
          best[room] = best[room - weight] + profit;
          takes[job][room] = true;
        }
      }
    }
    for (int job = prices.length - 1, room = capacity; job >= 0; job--) {
      if (takes[job][room]) {
        surplus[job]++;
        room -= (int) weights[agent][job];
      }
    }
    return best[capacity];
  }
}
