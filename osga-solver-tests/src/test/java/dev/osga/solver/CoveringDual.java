package dev.osga.solver;

import static dev.osga.solver.Numbers.vector;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.prox.box.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The negated Lagrangian dual of a random set-covering problem, which keeps its solutions. */
final class CoveringDual implements Objective {
  final int rows;
  final double[] costs;
  final int[][] columns;
  final List<double[]> solutions = new ArrayList<>();

  /** The rows after the first {@code distinct} repeat row 0. */
  CoveringDual(int distinct, int repeats, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    rows = distinct + repeats;
    costs = vector(4 * distinct, j -> random.nextInt(1, 101));
    columns = new int[costs.length][];
    for (int j = 0; j < costs.length; j++) {
      int[] drawn = random.ints(6, 0, distinct).toArray();
      drawn[0] = j % distinct;
      int[] own = Arrays.stream(drawn).distinct().toArray();
      boolean hasFirst = Arrays.stream(own).anyMatch(i -> i == 0);
      columns[j] = Arrays.copyOf(own, own.length + (hasFirst ? repeats : 0));
      for (int k = own.length; k < columns[j].length; k++) {
        columns[j][k] = distinct + k - own.length;
      }
    }
  }

  @Override
  public double evaluate(double[] prices, double[] surplus) {
    double[] chosen = new double[costs.length];
    Arrays.fill(surplus, -1);
    double bound = Arrays.stream(prices).sum();
    for (int j = 0; j < costs.length; j++) {
      double net = costs[j];
      for (int i : columns[j]) {
        net -= prices[i];
      }
      if (net < 0) {
        chosen[j] = 1;
        bound += net;
        for (int i : columns[j]) {
          surplus[i]++;
        }
      }
    }
    solutions.add(chosen);
    return -bound;
  }

  Result solve(Osga.Builder builder) {
    return builder.domain(Box.nonnegative()).build().minimize(this, new double[rows]);
  }

  double leastCover(double[] shares) {
    double[] covered = new double[rows];
    for (int j = 0; j < costs.length; j++) {
      for (int i : columns[j]) {
        covered[i] += shares[j];
      }
    }
    return Arrays.stream(covered).min().orElseThrow();
  }
}
