package dev.osga.examples;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import java.util.Arrays;

/**
 * Finds the smallest circle around some points. The solver sees only the distance to the farthest
 * point and a subgradient; at the answer that function has a kink.
 */
public final class BlackBox {
  static final double[][] SITES = {{0, 0}, {6, 0}, {1, 5}, {2, 1}, {4, 3}, {3, -1}};

  private BlackBox() {}

  static Result solve() {
    Objective radius =
        (center, subgradient) -> {
          double largest = 0;
          for (double[] site : SITES) {
            double distance = Math.hypot(center[0] - site[0], center[1] - site[1]);
            // The gradient of any largest term is a subgradient of a maximum.
            if (distance > largest) {
              largest = distance;
              subgradient[0] = (center[0] - site[0]) / distance;
              subgradient[1] = (center[1] - site[1]) / distance;
            }
          }
          return largest;
        };
    // The centre is certainly within 10 of the start. Saying so lets the solver prove its answer.
    return Osga.builder().radius(10).build().minimize(radius, new double[2]);
  }

  public static void main(String[] args) {
    Result result = solve();
    System.out.println(result.summary());
    System.out.println("centre = " + Arrays.toString(result.point()));
  }
}
