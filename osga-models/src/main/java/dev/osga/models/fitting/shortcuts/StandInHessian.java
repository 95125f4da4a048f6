package dev.osga.models.fitting.shortcuts;

import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.Shards;

/** A Hessian that costs less than the true one and serves a run's first steps as well. */
public interface StandInHessian {
  /** A cost at which the solver keeps the Hessian it has. Asking again would lose its updates. */
  double DEAR = 1000;

  /** Returns the cost in evaluations. */
  double cost();

  /** Notes the evaluation of a new point, and returns whether this has served its time. */
  boolean wearsOut();

  /** Returns the sums of a {@link HessianPass} for a run that has reached the point. */
  double[] square(Point point, Shards shards);
}
