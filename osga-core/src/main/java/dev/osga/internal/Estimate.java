package dev.osga.internal;

/**
 * Judges convergence where there is no proof. A cut must keep f within the tolerance of the best
 * value as far out as the run has travelled, and must do so again after a spell of further steps in
 * which the value stays put. A run that is merely stuck has no such cut.
 */
final class Estimate {
  /** Up to this dimension further steps are cheap, and the cut must hold over the whole reach. */
  private static final double FULL_REACH_DIMENSION = 1000;

  private static final double LEAST_REACH = 1e-2;

  /** A value counts as 0 when a relative change of this size in x changes f by more. */
  private static final double ZERO = 1e-13;

  private static final double ZERO_AT_REST = 1e-9;

  private final Problem problem;
  private final Best best;
  private final Scaling scaling;
  private final double reachShare;

  private long spellEnd = -1;
  private double valueAtSpellStart;

  // From the latest cut.
  private double gapAtPoint = Double.POSITIVE_INFINITY;
  private double slope = Double.POSITIVE_INFINITY;
  private double reach;
  private double travel;

  // From the latest evaluated point.
  private double steepness;
  private double sensitivity;
  private boolean nearOrigin;

  Estimate(Problem problem, Scaling scaling) {
    this.problem = problem;
    this.scaling = scaling;
    best = problem.best();
    reachShare = Math.max(LEAST_REACH, Math.min(1, FULL_REACH_DIMENSION / problem.dimension()));
  }

  /** Takes in a cut; one that is a blend of others says nothing about the steepness of f. */
  void observe(Sample sample, Residual residual) {
    double size = scaling.norm(sample.x);
    travel = scaling.distance(sample.x, best.start);
    reach = Math.max(size, travel);
    gapAtPoint = Math.max(0, best.value - residual.value);
    slope = scaling.slopeNorm(residual.slope);
    if (sample.magnitude == 0) {
      steepness = scaling.slopeNorm(sample.slope);
      sensitivity = Vectors.absDot(sample.slope, sample.x) + sample.kinks;
      nearOrigin = size <= 1e-6 * travel;
    }
  }

  double slope() {
    return slope;
  }

  double reach() {
    return reach;
  }

  /** Returns whether the latest cut passes and ends a quiet spell. */
  boolean isConfirmed() {
    double zero = ZERO * sensitivity + (nearOrigin ? 1e-10 * steepness * travel : 0);
    if (!holds(zero)) {
      return false;
    }
    long now = problem.evaluations();
    if (spellEnd < 0 || valueAtSpellStart - best.value > 0.3 * problem.allowedGap() + 2 * zero) {
      spellEnd = now + 3 + now / 8;
      valueAtSpellStart = best.value;
    }
    return now >= spellEnd || slope == 0;
  }

  /** Returns whether the latest cut passes, for a run that can make no further progress. */
  boolean holdsAtRest() {
    return holds(ZERO_AT_REST * (sensitivity + 1e-3 * steepness * travel));
  }

  /**
   * Returns whether the latest slope is lost in the rounding of x.
   *
   * @param slopeChange how much the slope changes over the whole reach
   */
  boolean isRounding(double slopeChange) {
    double noise = 1e-13 * slopeChange;
    double valueNoise = 1e-15 * slopeChange * reach;
    return slope <= noise && gapAtPoint <= problem.allowedGap() + valueNoise;
  }

  void restart() {
    spellEnd = -1;
  }

  private boolean holds(double zero) {
    double gap = gapAtPoint + reachShare * slope * reach;
    if (reach == 0 && slope > 0) {
      return false;
    }
    if (gap <= problem.allowedGap()) {
      return true;
    }
    double tolerance = problem.settings().tolerance();
    return tolerance > 0
        && Math.abs(best.value) <= zero
        && (problem.surrogate().floor() >= -zero
            || gap <= tolerance * Math.max(best.fall(), steepness * reach));
  }
}
