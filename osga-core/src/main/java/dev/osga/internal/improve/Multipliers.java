package dev.osga.internal.improve;

import dev.osga.internal.Problem;
import dev.osga.internal.Sample;

/**
 * The outer loop of the method of multipliers: says when the smoothed problem is solved well enough
 * to move its centre, and how much to sharpen it then.
 */
final class Multipliers {
  /** Past this the rounding of the residuals, divided by the width, would spoil the cuts. */
  private static final double MAX_SHARPNESS = 1e7;

  private final Problem problem;
  private int steps;
  private double recentGain;
  private double sharpness = 1;

  Multipliers(Problem problem) {
    this.problem = problem;
  }

  /** Notes a step, and returns whether it is time to recentre. */
  boolean isDueAfter(Sample current, double gain, double length, boolean newton) {
    steps++;
    recentGain = newton ? gain / Math.min(1, length) : 0.8 * recentGain + gain;
    // The smoothing term at the maximising multipliers: what recentring stands to change.
    double pull = current.cut + current.kinks - current.merit;
    return newton
        ? recentGain <= Knobs.get("nc", 0.1) * pull || steps >= 60
        : (steps >= Knobs.get("lmin", 5) && recentGain <= Knobs.get("lc", 0.1) * pull)
            || steps >= Knobs.get("lmax", 100);
  }

  /** Recentres at the sample and evaluates it again. */
  void recenter(Sample current, boolean newton) {
    double sharpening =
        newton
            ? steps <= 4 ? Knobs.get("ns", 8) : steps <= 12 ? 3 : 1
            : steps < Knobs.get("lq", 30) ? Knobs.get("ls", 2) : 1;
    double smoothingError = current.value - current.merit;
    double pull = current.cut + current.kinks - current.merit;
    if (Math.max(smoothingError, pull) <= 0.01 * problem.allowedGap()) {
      sharpening = 1;
    }
    sharpening = Math.min(sharpening, MAX_SHARPNESS / sharpness);
    sharpness *= sharpening;
    Knobs.trace(
        "recenter ev=%d steps=%d sharp=%.3g err=%.3g pull=%.3g best=%.10g",
        problem.evaluations(), steps, sharpness, smoothingError, pull, problem.best().value);
    steps = 0;
    recentGain = 0;
    problem.surrogate().recenter(current.x, sharpening);
    problem.oracle().sample(current);
  }
}
