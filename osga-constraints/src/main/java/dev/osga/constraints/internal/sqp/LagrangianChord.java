package dev.osga.constraints.internal.sqp;

import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.problem.Reading;
import dev.osga.constraints.internal.run.Sample;
import dev.osga.spi.VectorMath;

/** How the Lagrangian curves between two samples. */
final class Bend {
  /** Values that differ by less than this share of their terms say nothing. */
  private static final double NOISE = 1e-11;

  /** The share by which a rough function departs from the trapezoid rule. */
  private static final double ROUGH = 0.2;

  private final double[] x;
  private final double[] step;
  private final double[] change;

  /** The change of the slope, times the step: twice the rise, for a quadratic. */
  private final double turn;

  private double rise;
  private double terms;

  Bend(Sample from, Sample to, double[][] multipliers) {
    x = from.x();
    step = Vectors.difference(to.x(), x);
    change = new double[x.length];
    add(1, from.value(), from.gradient(), to.value(), to.gradient());
    for (int b = 0; b < multipliers.length; b++) {
      Reading before = from.position().readings().get(b);
      Reading after = to.position().readings().get(b);
      if (!before.block().isLinear()) {
        add(
            multipliers[b][0],
            before.values()[0],
            before.jacobian().values,
            after.values()[0],
            after.jacobian().values);
      }
    }
    turn = VectorMath.dot(change, step);
  }

  private void add(
      double weight, double value, double[] gradient, double endValue, double[] endGradient) {
    rise += weight * (endValue - value - VectorMath.dot(gradient, step));
    terms += weight * (Math.abs(value) + Math.abs(endValue) + Vectors.absDot(gradient, x));
    for (int j = 0; j < change.length; j++) {
      double difference = endGradient[j] - gradient[j];
      // A linear coordinate stays linear, even if its slope is rounded anew in each call.
      if (Math.abs(difference) > 4 * Vectors.EPSILON * Math.abs(gradient[j])) {
        change[j] += weight * difference;
      }
    }
  }

  /** Returns the change of the gradient. */
  double[] change() {
    return change;
  }

  /** Returns the summed sizes of the terms of the values. */
  double terms() {
    return terms;
  }

  /** Returns by how much either end lies below the other's tangent: at most 0 if convex. */
  double concavity() {
    return Math.max(-rise, rise - turn);
  }

  /**
   * Returns the height of the end above the tangent at the beginning. Where values are lost in
   * rounding it comes from the gradients by the trapezoid rule, as in Hager and Zhang (2005).
   */
  double rise() {
    return valuesAreClear() ? rise : turn / 2;
  }

  /** Returns whether the Lagrangian is far from quadratic along the step. */
  boolean isRough() {
    return valuesAreClear() && Math.abs(2 * rise - turn) > ROUGH * turn;
  }

  private boolean valuesAreClear() {
    return turn > NOISE * terms && concavity() <= NOISE * terms;
  }
}
