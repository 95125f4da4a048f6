package dev.osga.constraints.internal.multipliers;

import dev.osga.Objective;
import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.Penalties;
import dev.osga.internal.Vectors;

/** The objective plus the penalties on the constraints. Its calls go through the run's oracle. */
class AugmentedLagrangian implements Objective {
  final Course course;
  final Penalties penalties;
  private final Objective objective;

  AugmentedLagrangian(Course course, Penalties penalties, Objective objective) {
    this.course = course;
    this.penalties = penalties;
    this.objective = objective;
  }

  @Override
  public final boolean hasExactSubgradients() {
    return objective.hasExactSubgradients() && course.set.hasExactSubgradients();
  }

  @Override
  public final double evaluate(double[] x, double[] subgradient) {
    double value = course.problem.oracle().evaluate(x, subgradient);
    return value + penaltiesAt(x, value, subgradient);
  }

  /** Returns the penalties at a point where the objective has this value, and adds their slope. */
  final double penaltiesAt(double[] x, double value, double[] slope) {
    double sum = Double.isFinite(value) ? penalties.evaluate(course.set.at(x), slope) : 0;
    // Overflow in a term of our own must not pass for the user's NaN.
    return Double.isNaN(sum) || !Vectors.isFinite(slope) ? Double.POSITIVE_INFINITY : sum;
  }
}
