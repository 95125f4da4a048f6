package dev.osga.constraints.internal.feasibility;

import dev.osga.Objective;
import dev.osga.constraints.internal.problem.Penalties;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.run.Run;
import org.jspecify.annotations.Nullable;

/** Half the sum of the squared distances to the constraints. It keeps the first feasible point. */
final class Violation implements Objective {
  private final Run run;
  private final Penalties squares;
  private @Nullable Position feasible;

  /** Creates the function; the slopes at a position turn excesses into distances. */
  Violation(Run run, Position near) {
    this.run = run;
    squares = new Penalties(run.set().zeroMultipliers(), Penalties.distanceWeights(near));
  }

  @Nullable Position feasible() {
    return feasible;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    run.budget().checkClock();
    Position position = run.set().at(x.clone());
    if (feasible == null && run.set().holds(position)) {
      feasible = position;
    }
    return position.isFinite() ? squares.evaluate(position, gradient) : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean hasExactSubgradients() {
    return run.set().hasExactSubgradients();
  }
}
