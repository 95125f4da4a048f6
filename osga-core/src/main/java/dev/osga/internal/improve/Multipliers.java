package dev.osga.internal.improve;

import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.Problem;

/**
 * The outer loop of the method of multipliers: says when the smoothed problem is solved well enough
 * to move its centre, and how much to sharpen it then.
 *
 * <p>A sharper surrogate needs fewer rounds but is harder to minimise. With exact minimisers the
 * merit would rise from round to round by at least the pull. Where it falls instead, the descent is
 * what lags, and further sharpening would freeze it short of the minimum: the next rounds are
 * softer and longer.
 */
final class Multipliers {
  /** Past this the rounding of the residuals, divided by the width, would spoil the cuts. */
  private static final double MAX_SHARPNESS = 1e7;

  /** A round ends when the recent steps have gained no more than this share of the pull. */
  private static final double SETTLED = 0.1;

  /** The weight of a step's gain in the recent gain shrinks by this factor with each later step. */
  private static final double MEMORY = 0.6;

  private static final int MIN_STEPS = 6;
  private static final int EASY_STEPS = 30;
  private static final int MAX_STEPS = 60;
  private static final double MAX_CARE = 50;

  private final Problem problem;
  private int steps;
  private boolean hasRecentered;
  private double recentGain;
  private double sharpness = 1;
  private double lastMerit = Double.NEGATIVE_INFINITY;
  private double lastPull;

  /** Lengthens the rounds. Centres taken from unfinished ones can go round in circles. */
  private double care = 1;

  Multipliers(Problem problem) {
    this.problem = problem;
  }

  /** Notes a step, and returns whether it is time to recentre. */
  boolean isDueAfter(Sample current, double gain, double length, boolean newton) {
    steps++;
    if (newton) {
      // A cut this high only needs to become flat, and a new centre would set that back.
      boolean highEnough =
          hasRecentered && current.value - current.cut - current.kinks <= problem.allowedGap() / 2;
      return (!highEnough && gain / Math.min(1, length) <= SETTLED * pull(current))
          || steps >= MAX_STEPS;
    }
    recentGain = MEMORY * recentGain + gain;
    return (steps >= MIN_STEPS && recentGain * care * care <= SETTLED * pull(current))
        || steps >= MAX_STEPS * care;
  }

  /** Recentres at the sample and evaluates it again. */
  void recenter(Sample current, boolean newton) {
    double sharpening = newton ? afterNewtonSteps() : afterQuasiNewtonSteps(current);
    // Newton's rounds are exact enough for the multipliers to close the last of the gap.
    boolean sharpEnough =
        Math.max(current.value - current.merit, pull(current))
            <= (newton ? 2 : 0.01) * problem.allowedGap();
    sharpening = Math.min(sharpening, sharpEnough ? 1 : MAX_SHARPNESS / sharpness);
    sharpness *= sharpening;
    lastMerit = current.merit;
    lastPull = pull(current);
    hasRecentered = true;
    steps = 0;
    recentGain = 0;
    problem.surrogate().recenter(current.x, sharpening);
    problem.oracle().sample(current);
  }

  private double afterNewtonSteps() {
    return steps <= 4 ? 8 : steps <= 12 ? 3 : 1;
  }

  private double afterQuasiNewtonSteps(Sample current) {
    double rise = current.merit - lastMerit;
    if (rise >= 0.5 * lastPull && steps < EASY_STEPS * care) {
      return 2;
    }
    if (rise >= -0.03 * (current.value - current.merit)) {
      return 1;
    }
    care = Math.min(MAX_CARE, 1.4 * care);
    // Softer than at first, the merit would stray too far from the objective.
    return sharpness >= 2 ? 0.5 : 1;
  }

  /** Returns the smoothing term at the maximising multipliers: what recentring stands to change. */
  private static double pull(Sample sample) {
    return sample.cut + sample.kinks - sample.merit;
  }
}
