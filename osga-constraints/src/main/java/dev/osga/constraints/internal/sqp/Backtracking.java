package dev.osga.constraints.internal.sqp;

import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.Linearization;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Backtracks from the solution of a quadratic program until the Lagrangian has fallen enough.
 *
 * <p>With the program's multipliers, the Lagrangian's slope along the step d is {@code -<d, Bd>}.
 * So Armijo's rule needs only the Lagrangian's rise above its tangent, in which the linear
 * constraints and their rounding play no part.
 */
final class Backtracking {
  /**
   * An accepted step.
   *
   * @param length the share of the whole step that was taken
   */
  record Step(Sample end, double length, LagrangianChord chord) {}

  private static final double ARMIJO = 1e-2;
  private static final int MAX_TRIALS = 20;

  /** The limits of the factor by which one trial shortens the step. */
  private static final double LEAST_SHRINK = 0.5;

  private static final double MOST_SHRINK = 0.01;

  private final Course course;

  Backtracking(Course course) {
    this.course = course;
  }

  /**
   * Returns a step from a sample towards a point, or null if there is none.
   *
   * @param descent {@code <d, Bd>}
   * @param reach the size of each coordinate
   */
  @Nullable Step search(Sample from, double[] to, double descent, double[] reach) {
    double[] direction = Vectors.difference(to, from.x);
    double length = 1;
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
      double[] x = to.clone();
      Vectors.add(length - 1, direction, x);
      x = length == 1 ? x : course.project(x);
      if (Arrays.equals(x, from.x)) {
        break;
      }
      Sample end = course.evaluate(x);
      double shrink = LEAST_SHRINK;
      if (end.value < Double.POSITIVE_INFINITY) {
        course.problem.convexity().requireBoth(from, end);
        LagrangianChord chord = new LagrangianChord(from, end, course.set.multipliers());
        double rise = chord.rise() + overshoot(from, end, reach);
        if (rise <= (1 - ARMIJO) * length * Math.max(0, descent)) {
          return new Step(end, length, chord);
        }
        shrink = Vectors.clamp(length * descent / (2 * rise), MOST_SHRINK, LEAST_SHRINK);
      }
      length *= shrink;
    }
    return null;
  }

  /**
   * Returns a quadratic penalty on the growth of the violation of the functions. The Lagrangian is
   * blind to one whose cut was slack.
   */
  private static double overshoot(Sample from, Sample end, double[] reach) {
    double sum = 0;
    for (int b = 0; b < Position.of(from).linearizations().size(); b++) {
      Linearization before = Position.of(from).linearizations().get(b);
      Linearization after = Position.of(end).linearizations().get(b);
      if (!before.condition().isLinear()) {
        double growth = after.excess()[0] - before.excess()[0];
        double bound = after.values()[0] - after.excess()[0];
        double size =
            Math.abs(before.values()[0]) + Math.abs(bound) + before.jacobian().absTimes(reach)[0];
        if (growth > 0 && size > 0) {
          sum += (growth / size) * (growth / size);
        }
      }
    }
    return sum * Vectors.absDot(from.slope, reach);
  }
}
