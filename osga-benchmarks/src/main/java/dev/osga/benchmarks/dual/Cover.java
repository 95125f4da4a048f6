package dev.osga.benchmarks.dual;

import com.google.common.primitives.Ints;
import dev.osga.benchmarks.problem.Words;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Set covering with its rows priced: a column is chosen if its rows pay more than it costs. */
public final class Cover implements Dual {
  private final int rows;
  private final double[] costs;
  private final int[][] columns;

  private Cover(int rows, double[] costs, int[][] columns) {
    this.rows = rows;
    this.costs = costs;
    this.columns = columns;
  }

  /** Reads the OR-Library format that lists the columns of each row. */
  static Cover byRow(Words words) {
    int rows = words.integer();
    double[] costs = words.numbers(words.integer());
    return ofRows(costs, Stream.generate(() -> indices(words)).limit(rows).toList());
  }

  /** Reads the OR-Library format that lists the cost and the rows of each column. */
  static Cover byColumn(Words words) {
    int rows = words.integer();
    double[] costs = new double[words.integer()];
    int[][] columns = new int[costs.length][];
    for (int j = 0; j < costs.length; j++) {
      costs[j] = words.number();
      columns[j] = indices(words);
    }
    return new Cover(rows, costs, columns);
  }

  /** Returns ten columns a row with costs from 1 to 100, where a row lies in about 40 columns. */
  public static Cover random(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] costs = random.ints(10L * rows, 1, 101).asDoubleStream().toArray();
    return ofRows(
        costs,
        Stream.generate(() -> random.ints(40, 0, costs.length).distinct().toArray())
            .limit(rows)
            .toList());
  }

  private static int[] indices(Words words) {
    return Arrays.stream(words.integers(words.integer())).map(index -> index - 1).toArray();
  }

  private static Cover ofRows(double[] costs, List<int[]> rows) {
    List<IntStream.Builder> members =
        Stream.generate(IntStream::builder).limit(costs.length).toList();
    for (int i = 0; i < rows.size(); i++) {
      for (int j : rows.get(i)) {
        members.get(j).add(i);
      }
    }
    int[][] columns = members.stream().map(m -> m.build().toArray()).toArray(int[][]::new);
    return new Cover(rows.size(), costs, columns);
  }

  /** Returns the same problem with its first row stated once more, which adds a multiplier. */
  public Cover withFirstRowRepeated() {
    int[][] longer = columns.clone();
    for (int j = 0; j < longer.length; j++) {
      if (Arrays.stream(columns[j]).anyMatch(i -> i == 0)) {
        longer[j] = Ints.concat(columns[j], new int[] {rows});
      }
    }
    return new Cover(rows + 1, costs, longer);
  }

  /** Returns a related problem, with each cost moved by up to this share. */
  public Cover withCostsMoved(double share, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Cover(
        rows,
        Arrays.stream(costs).map(c -> c * (1 + random.nextDouble(-share, share))).toArray(),
        columns);
  }

  /**
   * Returns an upper bound on the optimum: each row buys what it lacks from its cheapest column.
   */
  public double repairedCost(Recovery primal) {
    double[] cheapest = new double[rows];
    Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
    for (int j = 0; j < columns.length; j++) {
      for (int i : columns[j]) {
        cheapest[i] = Math.min(cheapest[i], costs[j]);
      }
    }
    double cost = primal.cost();
    for (int i = 0; i < rows; i++) {
      cost += cheapest[i] * Math.max(0, -primal.surplus()[i]);
    }
    return cost;
  }

  @Override
  public int dimension() {
    return rows;
  }

  @Override
  public boolean isNonnegative() {
    return true;
  }

  @Override
  public double evaluate(double[] prices, double[] surplus) {
    Arrays.fill(surplus, -1);
    double bound = Arrays.stream(prices).sum();
    for (int j = 0; j < columns.length; j++) {
      double reducedCost = costs[j];
      for (int i : columns[j]) {
        reducedCost -= prices[i];
      }
      if (reducedCost < 0) {
        bound += reducedCost;
        for (int i : columns[j]) {
          surplus[i]++;
        }
      }
    }
    return -bound;
  }
}
