package dev.osga.constraints.internal.sqp;

import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.problem.Reading;
import dev.osga.constraints.internal.run.Halt;
import dev.osga.constraints.internal.run.Run;
import dev.osga.constraints.internal.run.Sample;
import org.jspecify.annotations.Nullable;

/**
 * Backtracks from the solution of a quadratic program until the Lagrangian has fallen enough.
 *
 * <p>With the program's multipliers, the Lagrangian's slope along the step d is {@code -<d, Bd>}.
 * So Armijo's rule needs only the Lagrangian's rise above its tangent, in which the linear
 * constraints and their rounding play no part.
 */
final class LineSearch {
  /**
   * An accepted step.
   *
   * @param length the share of the whole step that was taken
   * @param change that of the Lagrangian's gradient
   * @param rough whether the Lagrangian was far from quadratic along it
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(Sample end, double length, double[] change, boolean rough) {}

  private static final double ARMIJO = 1e-2;
  private static final int MAX_TRIALS = 20;

  /** The limits of the factor by which one trial shortens the step. */
  private static final double LEAST_SHRINK = 0.5;

  private static final double MOST_SHRINK = 0.01;

  /** A value this far below a cut, relative to the largest terms yet, is not rounding. */
  private static final double NOT_CONVEX = 1e-6;

  private final Run run;
  private double largestTerms;

  LineSearch(Run run) {
    this.run = run;
  }

  /**
   * Returns a step from a sample towards a point, or null if there is none.
   *
   * @param descent {@code <d, Bd>}
   * @param reach the size of each coordinate
   */
  @Nullable Step search(
      Sample from, double[] to, double[][] multipliers, double descent, double[] reach) {
    double[] direction = Vectors.difference(to, from.x());
    double length = 1;
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
      double[] x = to.clone();
      Vectors.add(length - 1, direction, x);
      x = run.set().project(x);
      if (Vectors.maxNorm(Vectors.difference(x, from.x())) == 0) {
        break;
      }
      Sample end = run.evaluate(run.set().at(x));
      double shrink = LEAST_SHRINK;
      if (end.isFinite()) {
        Bend bend = new Bend(from, end, multipliers);
        checkConvexity(bend);
        double rise = bend.rise() + overshoot(from, end, reach);
        if (rise <= (1 - ARMIJO) * length * Math.max(0, descent)) {
          return new Step(end, length, bend.change(), bend.isRough());
        }
        shrink = Vectors.clamp(length * descent / (2 * rise), MOST_SHRINK, LEAST_SHRINK);
      }
      length *= shrink;
    }
    return null;
  }

  private void checkConvexity(Bend bend) {
    largestTerms = Math.max(largestTerms, bend.terms());
    if (bend.concavity() > NOT_CONVEX * largestTerms && run.hasExactSubgradients()) {
      throw Halt.notConvex();
    }
  }

  /**
   * Returns a quadratic penalty on the growth of the violation of the functions. The Lagrangian is
   * blind to one whose cut was slack.
   */
  private static double overshoot(Sample from, Sample end, double[] reach) {
    double sum = 0;
    for (int b = 0; b < from.position().readings().size(); b++) {
      Reading before = from.position().readings().get(b);
      Reading after = end.position().readings().get(b);
      if (!before.block().isLinear()) {
        double growth = after.excess()[0] - before.excess()[0];
        double bound = after.values()[0] - after.excess()[0];
        double size =
            Math.abs(before.values()[0])
                + Math.abs(bound)
                + Vectors.absDot(before.jacobian().values, reach);
        if (growth > 0 && size > 0) {
          sum += (growth / size) * (growth / size);
        }
      }
    }
    return sum * Vectors.absDot(from.gradient(), reach);
  }
}
