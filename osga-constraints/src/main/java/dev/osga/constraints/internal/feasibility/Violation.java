package dev.osga.constraints.internal.feasibility;

import dev.osga.Objective;
import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.Penalties;
import dev.osga.constraints.internal.problem.Position;
import org.jspecify.annotations.Nullable;

/** Half the sum of the squared distances to the constraints. It keeps the first feasible point. */
final class Violation implements Objective {
  private final Course course;
  private final Penalties squares;
  private @Nullable Position feasible;

  /** Creates the function; the slopes at a position turn excesses into distances. */
  Violation(Course course, Position near) {
    this.course = course;
    squares = new Penalties(course.set.zeroMultipliers(), Penalties.distanceWeights(near));
  }

  @Nullable Position feasible() {
    return feasible;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    course.problem.oracle().checkClock();
    Position position = course.set.at(x);
    if (feasible == null && position.holds()) {
      feasible = position;
    }
    return position.isFinite() ? squares.evaluate(position, gradient) : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean hasExactSubgradients() {
    return course.set.hasExactSubgradients();
  }
}
