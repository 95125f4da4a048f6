package dev.osga.examples;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.prox.box.Box;
import dev.osga.spi.VectorMath;
import java.util.Arrays;

/**
 * Bounds the profit of a knapsack with two capacities. Putting a price on each capacity lets every
 * item be decided alone. Any prices give an upper bound; the solver finds the least one.
 */
public final class LagrangianDual {
  static final double[] PROFITS = {15, 25, 12, 10, 18, 7, 22, 9};

  /** The weight and the volume of each item. */
  static final double[][] SIZES = {{3, 6}, {8, 4}, {4, 3}, {2, 5}, {7, 2}, {1, 4}, {6, 7}, {5, 1}};

  static final double[] CAPACITIES = {18, 15};

  private LagrangianDual() {}

  static Result solve() {
    Objective bound =
        (prices, unused) -> {
          // The capacity that the best choice at these prices leaves unused is a subgradient.
          System.arraycopy(CAPACITIES, 0, unused, 0, unused.length);
          double value = VectorMath.dot(prices, CAPACITIES);
          for (int item = 0; item < PROFITS.length; item++) {
            double[] size = SIZES[item];
            double gain = PROFITS[item] - VectorMath.dot(prices, size);
            if (gain > 0) {
              value += gain;
              Arrays.setAll(unused, k -> unused[k] - size[k]);
            }
          }
          return value;
        };
    return Osga.builder().domain(Box.nonnegative()).build().minimize(bound, new double[2]);
  }

  public static void main(String[] args) {
    Result result = solve();
    System.out.println(result.summary());
    System.out.println("prices = " + Arrays.toString(result.point()));
    System.out.printf("No choice of items earns more than %.3f.%n", result.value());
  }
}
