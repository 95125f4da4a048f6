package dev.osga.examples;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.prox.box.Box;
import java.util.Arrays;

/** Minimises {@code |x0 - 3| + (x1 + 2)^2} over the square from -1 to 1. */
public final class Smallest {
  private Smallest() {}

  static Result solve() {
    Objective f =
        (x, subgradient) -> {
          subgradient[0] = Math.signum(x[0] - 3);
          subgradient[1] = 2 * (x[1] + 2);
          return Math.abs(x[0] - 3) + (x[1] + 2) * (x[1] + 2);
        };
    return Osga.builder().domain(Box.of(-1, 1)).build().minimize(f, new double[2]);
  }

  public static void main(String[] args) {
    Result result = solve();
    System.out.println(result.summary());
    System.out.println("x = " + Arrays.toString(result.point()));
  }
}
