package dev.osga.examples;

import dev.osga.Objective;
import dev.osga.Objectives;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.prox.box.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds the cost of covering seven districts by fire stations. Putting a price on each district
 * lets every station be decided alone, and any prices give a lower bound. The solver finds the best
 * prices, and its blend of the decisions is the cheapest fractional cover.
 */
public final class LagrangianDual {
  static final int DISTRICTS = 7;
  static final double[] COSTS = {4, 5, 4, 3, 5, 4, 4, 9};

  /** The districts that each station serves. */
  static final int[][] SERVED = {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 0}, {0, 2, 4}};

  private final List<double[]> decisions = new ArrayList<>();

  final Result result;

  LagrangianDual() {
    Objective bound = Objectives.negate(this::cheapestAtPrices);
    result =
        Osga.builder().domain(Box.nonnegative()).build().minimize(bound, new double[DISTRICTS]);
  }

  /** The cover that the best decisions at these prices leave lacking is a slope of the bound. */
  private double cheapestAtPrices(double[] prices, double[] lacking) {
    Arrays.fill(lacking, 1);
    double[] built = new double[COSTS.length];
    double bound = Arrays.stream(prices).sum();
    for (int station = 0; station < built.length; station++) {
      double net =
          COSTS[station] - Arrays.stream(SERVED[station]).mapToDouble(d -> prices[d]).sum();
      if (net < 0) {
        built[station] = 1;
        bound += net;
        for (int district : SERVED[station]) {
          lacking[district]--;
        }
      }
    }
    decisions.add(built);
    return bound;
  }

  /** Returns the share of each station. */
  double[] fractionalCover() {
    return result.average(call -> decisions.get((int) call - 1));
  }

  public static void main(String[] args) {
    LagrangianDual dual = new LagrangianDual();
    System.out.println(dual.result.summary());
    System.out.printf("No cover costs less than %.3f.%n", -dual.result.value());
    System.out.println("prices           = " + Arrays.toString(dual.result.point()));
    System.out.println("fractional cover = " + Arrays.toString(dual.fractionalCover()));
  }
}
