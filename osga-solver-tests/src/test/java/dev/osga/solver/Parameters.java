package dev.osga.solver;

import static dev.osga.solver.Numbers.magnitude;

import dev.osga.Tuning;
import java.util.SplittableRandom;

/** Random settings of the loop. */
final class Parameters {
  private Parameters() {}

  /** Returns the default tuning a third of the time, and otherwise any valid one. */
  static Tuning tuning(SplittableRandom random) {
    if (random.nextInt(3) == 0) {
      return Tuning.DEFAULT;
    }
    double kappa = magnitude(-1, 0.3, random);
    return new Tuning(
        random.nextDouble(0.05, 0.99),
        random.nextDouble(0.05, 0.99),
        kappa,
        kappa * random.nextDouble(0.1, 1));
  }

  /** Returns a Q0 within a factor of 100 of the ideal, for points of about unit size. */
  static double q0(SplittableRandom random) {
    return magnitude(-2, 2, random);
  }
}
