package dev.osga.constraints.internal.multipliers;

import dev.osga.Objective;
import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.problem.Penalties;
import dev.osga.constraints.internal.run.Run;
import dev.osga.constraints.internal.run.Sample;

/** The objective plus the penalties, as a black box. Its calls count towards the run's limits. */
class AugmentedLagrangian implements Objective {
  final Run run;
  final Penalties penalties;

  AugmentedLagrangian(Run run, Penalties penalties) {
    this.run = run;
    this.penalties = penalties;
  }

  @Override
  public final boolean hasExactSubgradients() {
    return run.hasExactSubgradients();
  }

  @Override
  public final double evaluate(double[] x, double[] subgradient) {
    Sample sample = run.evaluate(run.set().at(x.clone()));
    if (!sample.isFinite()) {
      return sample.value();
    }
    Vectors.add(1, sample.gradient(), subgradient);
    return sample.value() + penalties.evaluate(sample.position(), subgradient);
  }
}
