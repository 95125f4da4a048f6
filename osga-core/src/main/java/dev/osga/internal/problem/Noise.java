package dev.osga.internal.problem;

import dev.osga.Proof;
import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Measures the objective's own rounding at the best point, from values at points so close that the
 * slopes cannot explain their differences (as do More and Wild, SIAM Journal on Scientific
 * Computing 33, 2011). It far exceeds that of the value itself where large terms cancel.
 */
final class Noise {
  /** Changes the last three digits of x, and so every rounding in f. */
  private static final double PERTURBATION = 1e-13;

  /** Enough that a value clamped at 0 is unlikely to be 0 at all of them. */
  private static final int PROBES = 10;

  /** A long run meets errors this many times the spread of a few probes. */
  private static final double MARGIN = 16;

  /** A fall of this many times the noise was no accident of it. */
  private static final double CLEAR_FALL = 1e4;

  /** The square root of a cancelled sum keeps half its digits; larger values are not noise. */
  private static final double NEAR_ZERO = 1e-6;

  private final Geometry geometry;
  private final Budget budget;
  private final Best best;
  private final Oracle oracle;
  private final Status verdict;
  private double level;

  Noise(Settings settings, Geometry geometry, Budget budget, Best best, Oracle oracle) {
    verdict = settings.proof() == Proof.REQUIRED ? Status.STALLED : Status.CONVERGED;
    this.geometry = geometry;
    this.budget = budget;
    this.best = best;
    this.oracle = oracle;
  }

  /** Returns the largest error that the probes so far make likely; 0 before any. */
  double level() {
    return level;
  }

  /**
   * Probes, if the best value is near 0 beside the given size of f. Ends the run if the value has
   * fallen to what rounding cannot tell from 0, since no cut from there can be trusted.
   */
  void examine(double size) {
    if (!(Math.abs(best.value) <= NEAR_ZERO * size)) {
      return;
    }
    try {
      level = Math.max(level, MARGIN * unexplainedSpread());
    } catch (Halt halt) {
      if (!halt.isCutOff()) {
        throw halt;
      }
    }
    if (level > 0 && Math.abs(best.value) <= level && best.fall() > CLEAR_FALL * level) {
      throw budget.halt(
          Math.abs(best.value) <= Best.LARGEST_ZERO ? verdict : Status.STALLED,
          Reasons.LOST_IN_ROUNDING);
    }
  }

  private double unexplainedSpread() {
    double[] origin = best.x.clone();
    double[] x = new double[origin.length];
    double[] slope = new double[origin.length];
    SplittableRandom random = new SplittableRandom(0);
    double highest = best.value;
    double steepest = 0;
    double farthest = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      Arrays.setAll(x, i -> origin[i] * (1 + PERTURBATION * random.nextDouble(-1, 1)));
      geometry.project(x);
      double value = oracle.evaluate(x, slope);
      if (Double.isFinite(value)) {
        highest = Math.max(highest, value);
        steepest = Math.max(steepest, Vectors.norm(slope));
        farthest = Math.max(farthest, Vectors.distance(x, origin));
      }
    }
    return Math.max(0, highest - best.value - 4 * steepest * farthest);
  }
}
