package dev.osga.internal.run;

import dev.osga.Objective;
import dev.osga.internal.improver.ConstrainedMethods;

/** An objective with constraints, which is how those reach a {@link Run}. */
public record SubjectTo(Objective objective, ConstrainedMethods constraints) implements Objective {
  @Override
  public double evaluate(double[] x, double[] subgradient) {
    return objective.evaluate(x, subgradient);
  }
}
