package dev.osga.internal.improver.multipliers;

import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.ProblemView;

/**
 * Says when the smoothed problem is solved well enough to move the multipliers, and how much to
 * sharpen it then.
 *
 * <p>A sharper surrogate needs fewer rounds but is harder to minimise. With exact minimisers the
 * merit would rise from round to round by at least the smoothing term. Where it falls instead, the
 * descent is what lags, and further sharpening would freeze it short of the minimum: the next
 * rounds are softer and longer.
 */
final class WidthSchedule {
  /** Past this the rounding of the residuals, divided by the width, would spoil the cuts. */
  private static final double MAX_SHARPNESS = 1e7;

  /**
   * A round ends when the recent steps have gained no more than this share of the smoothing term.
   */
  private static final double SETTLED = 0.1;

  /** The weight of a step's gain in the recent gain shrinks by this factor with each later step. */
  private static final double MEMORY = 0.6;

  /** Quasi-Newton steps in a round: enough to learn the change, few enough to sharpen, the most. */
  private static final int MIN_STEPS = 6;

  private static final int EASY_STEPS = 30;
  private static final int MAX_STEPS = 60;

  /** Newton rounds this short show that the problem can bear this much more sharpness. */
  private static final int QUICK_NEWTON_STEPS = 4;

  private static final double QUICK_SHARPENING = 8;
  private static final int EASY_NEWTON_STEPS = 12;
  private static final double EASY_SHARPENING = 3;

  /** Tolerances of smoothing that may stay: Newton's rounds are exact enough to close the rest. */
  private static final double SHARP_FOR_NEWTON = 2;

  private static final double SHARP_FOR_QUASI_NEWTON = 0.01;

  /** A fall of the merit by this share of its distance from f shows that the descent lags. */
  private static final double LAG = 0.03;

  /** Each such fall lengthens the rounds by this factor, up to the limit. */
  private static final double LENGTHENING = 1.4;

  private static final double MAX_ROUND_FACTOR = 50;

  /** It also undoes one round's sharpening. */
  private static final double SOFTENING = 0.5;

  /** Newton's rounds sharpen faster, and so back off further. */
  private static final double NEWTON_SOFTENING = 0.25;

  private static final double NEWTON_LENGTHENING = 3;

  private final ProblemView problem;
  private int steps;
  private boolean hasRecentered;
  private double recentGain;
  private double sharpness = 1;
  private double lastMerit = Double.NEGATIVE_INFINITY;
  private double lastSmoothingTerm;

  /** Lengthens the rounds. Multipliers taken from unfinished ones can go round in circles. */
  private double roundFactor = 1;

  WidthSchedule(ProblemView problem) {
    this.problem = problem;
  }

  /** Notes a step, and returns whether it is time to move the multipliers. */
  boolean endsRound(Sample current, double gain, double length, boolean newton) {
    steps++;
    double settled = SETTLED * smoothingTerm(current) / (roundFactor * roundFactor);
    if (newton) {
      // A cut this high only needs to become flat, and new multipliers would set that back.
      boolean highEnough =
          hasRecentered && current.value - current.cut - current.kinks <= problem.allowedGap() / 2;
      return (!highEnough && gain / Math.min(1, length) <= settled)
          || steps >= MAX_STEPS * roundFactor;
    }
    recentGain = MEMORY * recentGain + gain;
    return (steps >= MIN_STEPS && recentGain <= settled) || steps >= MAX_STEPS * roundFactor;
  }

  /** Ends the round at the sample, and returns the factor by which to divide the width. */
  double nextSharpening(Sample current, boolean newton) {
    double sharpening = newton ? afterNewtonSteps(current) : afterQuasiNewtonSteps(current);
    boolean sharpEnough =
        Math.max(current.value - current.merit, smoothingTerm(current))
            <= (newton ? SHARP_FOR_NEWTON : SHARP_FOR_QUASI_NEWTON) * problem.allowedGap();
    sharpening = Math.min(sharpening, sharpEnough ? 1 : MAX_SHARPNESS / sharpness);
    sharpness *= sharpening;
    lastMerit = current.merit;
    lastSmoothingTerm = smoothingTerm(current);
    hasRecentered = true;
    steps = 0;
    recentGain = 0;
    return sharpening;
  }

  private double afterNewtonSteps(Sample current) {
    if (lags(current)) {
      return soften(NEWTON_SOFTENING, NEWTON_LENGTHENING);
    }
    return steps <= QUICK_NEWTON_STEPS
        ? QUICK_SHARPENING
        : steps <= EASY_NEWTON_STEPS ? EASY_SHARPENING : 1;
  }

  private double afterQuasiNewtonSteps(Sample current) {
    double rise = current.merit - lastMerit;
    if (rise >= lastSmoothingTerm / 2 && steps < EASY_STEPS * roundFactor) {
      return 2;
    }
    return lags(current) ? soften(SOFTENING, LENGTHENING) : 1;
  }

  private boolean lags(Sample current) {
    return current.merit - lastMerit < -LAG * (current.value - current.merit);
  }

  private double soften(double softening, double lengthening) {
    roundFactor = Math.min(MAX_ROUND_FACTOR, lengthening * roundFactor);
    // Softer than at first, the merit would stray too far from the objective.
    return sharpness >= 2 ? softening : 1;
  }

  /**
   * Returns the smoothing term at the maximising multipliers: what moving them stands to change.
   */
  static double smoothingTerm(Sample sample) {
    return sample.cut + sample.kinks - sample.merit;
  }
}
