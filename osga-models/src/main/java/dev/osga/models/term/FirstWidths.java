package dev.osga.models.term;

import dev.osga.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks each summand's first width from its residuals at the start. Where those all but vanish, as
 * at a flat or zero start, it takes them one Polyak step further on, which is as far as the
 * linearisation needs to reach the floor. Either way the width is in the units of the summand's own
 * data.
 */
final class FirstWidths {
  /** A Polyak step can overshoot, so its residuals count for only this much. */
  private static final double TRUST_IN_STEP = 0.1;

  /**
   * A summand counts as heavy if it gains more than this many times what the step stands to save.
   */
  private static final double HEAVY = 10;

  private FirstWidths() {}

  /** Returns the widths, given an evaluator that has moved to the start. */
  static double[] at(double[] start, List<Summand> summands, SumEvaluator atStart) {
    SumEvaluator ahead = new SumEvaluator(start.length, summands);
    double excess =
        IntStream.range(0, summands.size())
            .mapToDouble(k -> excess(summands.get(k), atStart.product(k, start)))
            .sum();
    double[] next = polyakStep(start, excess, summands, atStart);
    ahead.moveTo(next);
    double[] widths = new double[summands.size()];
    for (int k = 0; k < widths.length; k++) {
      Atom atom = summands.get(k).atom();
      double here = atom.naturalWidth(atStart.product(k, start));
      double there = TRUST_IN_STEP * atom.naturalWidth(ahead.product(k, next));
      if (there > here && excess > 0) {
        // Under a heavy weight so narrow a width would hold x at the start, as if at a minimum.
        there *= Math.max(1, excess(summands.get(k), ahead.product(k, next)) / (HEAVY * excess));
      }
      double width = there > here && Double.isFinite(there) ? there : here;
      widths[k] = width > 0 && Double.isFinite(width) ? width : fallback(atStart.product(k, start));
    }
    return widths;
  }

  private static double excess(Summand summand, double[] product) {
    double value = summand.atom().exact(product, new double[product.length]);
    double floor = summand.atom().floor();
    return summand.weight() * Math.abs(Double.isFinite(floor) ? value - floor : value);
  }

  private static double[] polyakStep(
      double[] start, double excess, List<Summand> summands, SumEvaluator atStart) {
    double[] step = new double[start.length];
    double[] addend = new double[start.length];
    // Subgradients that cancel, as near a minimum, must not make the step long.
    double uncancelled = 0;
    for (int k = 0; k < summands.size(); k++) {
      Summand summand = summands.get(k);
      double[] derivative = new double[summand.operator().rows()];
      summand.atom().exact(atStart.product(k, start), derivative);
      summand.operator().applyAdjoint(derivative, addend);
      Vectors.add(summand.weight(), addend, step);
      uncancelled = Math.hypot(uncancelled, summand.weight() * Vectors.norm(addend));
    }
    double slope = Math.max(Vectors.norm(step), uncancelled);
    double length = excess > 0 ? excess / slope : Vectors.norm(start);
    boolean usable = slope > 0 && Double.isFinite(slope) && Double.isFinite(length);
    Arrays.setAll(step, i -> usable ? start[i] - length * (step[i] / slope) : start[i]);
    return step;
  }

  /** For residuals that vanish at both points. The solver soon corrects a width that is too big. */
  private static double fallback(double[] product) {
    double size = Vectors.norm(product) / Math.sqrt(product.length);
    return size > 0 && Double.isFinite(size) ? size : 1;
  }
}
