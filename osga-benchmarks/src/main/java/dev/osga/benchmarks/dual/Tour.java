package dev.osga.benchmarks.dual;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The Held-Karp bound on a tour: the cheapest 1-tree, with a price on each city's degree. */
public final class Tour implements Dual {
  private final double[][] distances;

  private Tour(List<double[]> cities, boolean pseudoEuclidean) {
    int n = cities.size();
    distances = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double dx = cities.get(i)[0] - cities.get(j)[0];
        double dy = cities.get(i)[1] - cities.get(j)[1];
        double squared = dx * dx + dy * dy;
        distances[i][j] =
            pseudoEuclidean
                ? Math.ceil(Math.sqrt(squared / 10))
                : Math.floor(Math.sqrt(squared) + 0.5);
      }
    }
  }

  /** Reads a TSPLIB file of the type EUC_2D or ATT. */
  static Tour read(List<String> lines) {
    return new Tour(
        lines.stream()
            .filter(line -> line.matches("\\s*\\d.*"))
            .map(line -> Stream.of(line.strip().split("\\s+")).skip(1))
            .map(words -> words.mapToDouble(Double::parseDouble).toArray())
            .toList(),
        lines.stream().anyMatch(line -> line.matches("EDGE_WEIGHT_TYPE.*ATT\\s*")));
  }

  /** Returns cities spread evenly over a square. */
  public static Tour random(int cities, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Tour(
        Stream.generate(() -> random.doubles(2, 0, 10_000).toArray()).limit(cities).toList(),
        false);
  }

  @Override
  public int dimension() {
    return distances.length;
  }

  @Override
  public double evaluate(double[] prices, double[] lackingDegree) {
    Arrays.fill(lackingDegree, 2);
    double bound = spanningTree(prices, lackingDegree) - 2 * Arrays.stream(prices).sum();
    int taken = 0;
    for (int edge = 0; edge < 2; edge++) {
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int j = 1; j < prices.length; j++) {
        if (j != taken && distances[0][j] + prices[j] < least) {
          least = distances[0][j] + prices[j];
          nearest = j;
        }
      }
      bound += least + prices[0];
      lackingDegree[0]--;
      lackingDegree[nearest]--;
      taken = nearest;
    }
    return -bound;
  }

  /** Prim's algorithm on all cities but the first. */
  private double spanningTree(double[] prices, double[] lackingDegree) {
    int count = prices.length - 2;
    int[] outside = new int[count];
    int[] link = new int[count];
    double[] cost = new double[count];
    Arrays.setAll(outside, k -> k + 2);
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    double total = 0;
    for (int added = 1; count > 0; ) {
      int next = 0;
      for (int k = 0; k < count; k++) {
        double through = distances[added][outside[k]] + prices[added] + prices[outside[k]];
        if (through < cost[k]) {
          cost[k] = through;
          link[k] = added;
        }
        next = cost[k] < cost[next] ? k : next;
      }
      added = outside[next];
      total += cost[next];
      lackingDegree[added]--;
      lackingDegree[link[next]]--;
      count--;
      outside[next] = outside[count];
      link[next] = link[count];
      cost[next] = cost[count];
    }
    return total;
  }
}
