package dev.osga.examples;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.prox.monotone.Monotone;
import java.util.Arrays;

/**
 * Fits a response rate that may only rise with the dose, by weighted least squares. Any other
 * convex loss would do as well. The bounds 0 and 1 let the run prove its result.
 */
public final class IsotonicRegression {
  private static final double[] TREATED = {20, 30, 10, 20, 25, 15};
  private static final double[] RESPONDED = {2, 12, 2, 10, 21, 9};

  private IsotonicRegression() {}

  static Result solve() {
    Objective squares =
        (rates, gradient) -> {
          double sum = 0;
          for (int dose = 0; dose < rates.length; dose++) {
            double error = rates[dose] - RESPONDED[dose] / TREATED[dose];
            sum += TREATED[dose] * error * error;
            gradient[dose] = 2 * TREATED[dose] * error;
          }
          return sum;
        };
    Osga solver = Osga.builder().domain(Monotone.rising(0, 1)).build();
    return solver.minimize(squares, new double[TREATED.length]);
  }

  public static void main(String[] args) {
    Result result = solve();
    System.out.println(result.summary());
    System.out.println("rates = " + Arrays.toString(result.point()));
  }
}
