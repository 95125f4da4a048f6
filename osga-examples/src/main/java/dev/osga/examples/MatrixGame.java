package dev.osga.examples;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.prox.simplex.Simplex;
import dev.osga.spi.VectorMath;
import java.util.Arrays;

/**
 * Finds the mixed strategy that loses least against the best reply in a zero-sum game. The entropy
 * prox function suits probabilities: its worst case grows only with the logarithm of their number.
 */
public final class MatrixGame {
  /**
   * Rock, paper, scissors, where a win pays 1, 2 or 3 and the opponent gets 1 for playing. Entry
   * [i][j] is what we pay when the opponent plays i and we play j.
   */
  static final double[][] PAYMENTS = {{1, -1, 2}, {3, 1, -2}, {0, 4, 1}};

  private MatrixGame() {}

  static Result solve() {
    Objective worstCase =
        (strategy, subgradient) -> {
          double worst = Double.NEGATIVE_INFINITY;
          for (double[] reply : PAYMENTS) {
            double payment = VectorMath.dot(reply, strategy);
            if (payment > worst) {
              worst = payment;
              System.arraycopy(reply, 0, subgradient, 0, reply.length);
            }
          }
          return worst;
        };
    return Osga.builder().domain(Simplex.entropy(1)).build().minimize(worstCase, new double[3]);
  }

  public static void main(String[] args) {
    Result result = solve();
    System.out.println(result.summary());
    System.out.println("rock, paper, scissors = " + Arrays.toString(result.point()));
  }
}
