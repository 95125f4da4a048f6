package dev.osga.constraints.internal.sqp;

import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.Linearization;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How the Lagrangian, without the penalty's kinks, curves between two samples. */
final class LagrangianChord {
  /** Values that differ by less than this share of their terms say nothing. */
  private static final double NOISE = 1e-11;

  /** A probe's share of the step: too short to cross a kink, long enough to outweigh rounding. */
  private static final double PROBE = 1e-4;

  private static final double SKEW_WORTH_A_PROBE = 1e-3;

  final double[] step;

  /** The change of the gradient. */
  final double[] change;

  private final Sample from;
  private final Sample to;

  /** The change of the slope, times the step: twice the rise, for a quadratic. */
  private final double turn;

  private double rise;
  private double terms;

  LagrangianChord(Sample from, Sample to, double[][] multipliers) {
    this.from = from;
    this.to = to;
    step = Vectors.difference(to.x, from.x);
    change = new double[step.length];
    rise = to.cut - from.cut - Vectors.dot(from.slope, step);
    terms = Math.abs(from.cut) + Math.abs(to.cut) + Vectors.absDot(from.slope, from.x);
    double[] before = from.slope.clone();
    double[] after = to.slope.clone();
    for (int b = 0; b < multipliers.length; b++) {
      Linearization first = Position.of(from).linearizations().get(b);
      Linearization second = Position.of(to).linearizations().get(b);
      if (!first.condition().isLinear()) {
        double value = first.values()[0];
        double endValue = second.values()[0];
        rise += multipliers[b][0] * (endValue - value - first.jacobian().times(step)[0]);
        terms +=
            multipliers[b][0]
                * (Math.abs(value) + Math.abs(endValue) + first.jacobian().absTimes(from.x)[0]);
        first.jacobian().addTransposedTimes(multipliers[b], before);
        second.jacobian().addTransposedTimes(multipliers[b], after);
      }
    }
    for (int j = 0; j < change.length; j++) {
      double difference = after[j] - before[j];
      // A linear coordinate stays linear, even if its slope is rounded anew in each call.
      double size = Math.abs(before[j]) + Math.abs(from.slope[j]);
      change[j] = Math.abs(difference) > 2 * Vectors.EPSILON * size ? difference : 0;
    }
    turn = Vectors.dot(change, step);
  }

  /**
   * Returns the height of the end above the tangent at the beginning. Where values are lost in
   * rounding it comes from the gradients by the trapezoid rule, as in Hager and Zhang (2005).
   */
  double rise() {
    return valuesAreClear() ? rise : turn / 2;
  }

  /** Returns 0 on a parabola, and up to 1/2 if the slope changed only at one end. */
  double skew() {
    return valuesAreClear() ? Math.abs(rise / turn - 0.5) : 0;
  }

  /** Tells the run, as evidence of what kind of problem this is. */
  void reportTo(Course course) {
    if (crossesFlatKink(course)) {
      course.host.diagnosis().observeImpasse();
    }
    course
        .host
        .diagnosis()
        .observeStep(from, to, Vectors.norm(change) / Vectors.norm(step), skew());
  }

  /**
   * Returns whether the slope of an active function changed along the step, but not at all near its
   * end. The objective's own curvature would hide that, and looking costs no call of it.
   */
  private boolean crossesFlatKink(Course course) {
    List<Linearization> before = Position.of(from).linearizations();
    List<Linearization> after = Position.of(to).linearizations();
    int[] turned =
        IntStream.range(0, after.size())
            .filter(
                b ->
                    !after.get(b).condition().isLinear()
                        && course.set.multipliers()[b][0] > 0
                        && !hasSameSlope(before.get(b), after.get(b)))
            .toArray();
    if (turned.length == 0 || skew() < SKEW_WORTH_A_PROBE) {
      return false;
    }
    double[] near = to.x.clone();
    Vectors.add(-PROBE, step, near);
    List<Linearization> probe = course.set.at(course.project(near)).linearizations();
    return Arrays.stream(turned).anyMatch(b -> hasSameSlope(probe.get(b), after.get(b)));
  }

  private static boolean hasSameSlope(Linearization one, Linearization other) {
    return Arrays.equals(one.jacobian().values, other.jacobian().values);
  }

  private boolean valuesAreClear() {
    return turn > NOISE * terms && Math.max(-rise, rise - turn) <= NOISE * terms;
  }
}
