package dev.osga.internal.run;

import dev.osga.Objective;
import dev.osga.internal.improver.ConstrainedMethods;
import org.jspecify.annotations.Nullable;

/** An objective with the rest of its solve, which is how that reaches a {@link Run}. */
record ObjectiveOfSolve(Objective objective, @Nullable ConstrainedMethods constraints, Solve solve)
    implements Objective {
  @Override
  public double evaluate(double[] x, double[] subgradient) {
    return objective.evaluate(x, subgradient);
  }
}
