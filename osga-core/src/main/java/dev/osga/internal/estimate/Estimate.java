package dev.osga.internal.estimate;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.CallWeights;
import dev.osga.internal.geometry.Residual;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;

/**
 * Judges convergence where there is no proof. It asks for two things: a cut that keeps f near the
 * best value as far out as the run has travelled, and a spell of steps in which the value stays
 * put. A run that is merely stuck has no such cut.
 */
public final class Estimate {
  /**
   * How far a smooth function's cut may fall: the square root of the default tolerance, inverted.
   */
  private static final double MOST_TOLERANCES = 1000;

  /** Dear projections are rationed, so steps are weaker and a quiet spell says less. */
  private static final double MOST_TOLERANCES_IF_RATIONED = 10;

  /** A spell is quiet while the value falls by less than this share of the tolerance. */
  private static final double QUIET = 0.3;

  /** It lasts so many evaluations and such a share of the run, more for each decade of doubt. */
  private static final int LEAST_SPELL = 3;

  private static final int SPELL_PER_DECADE = 10;
  private static final double SHARE_OF_THE_RUN = 0.1;

  /** A point this share of its travel from the origin has no size of its own. */
  private static final double NEAR_ORIGIN = 1e-6;

  /** At rest the travel stands in for a small size, at this share. */
  private static final double SIZE_NEAR_ORIGIN = 1e-3;

  /** A value counts as 0 when a relative change of this size in x changes f by more. */
  private static final double ZERO = 1e-13;

  /** Near the origin, the change is this share of the distance travelled. */
  private static final double ZERO_NEAR_ORIGIN = 1e-10;

  /** The same for a descent that can go no further. */
  private static final double ZERO_AT_REST = 1e-9;

  /** The share of the reach over which a probe measures how fast the slope changes. */
  private static final double PROBE = 1e-3;

  private final Problem problem;
  private final Best best;
  private final Scaling scaling;

  private long spellStart;
  private double valueAtSpellStart = Double.POSITIVE_INFINITY;
  private double zeroAtSpellStart;

  /** How far the flattest cut of this spell falls over the reach. */
  private double fewestTolerances = Double.POSITIVE_INFINITY;

  // From the latest cut.
  private double gapAtPoint = Double.POSITIVE_INFINITY;
  private double slope = Double.POSITIVE_INFINITY;
  private double reach;
  private double travel;

  // From the cut that falls least below the best value within the reach.
  private CallWeights flattestCut = CallWeights.of(1);
  private double flattestValue = Double.NEGATIVE_INFINITY;
  private double flattestSlope;

  // From the latest evaluated point.
  private double steepness;
  private double sensitivity;
  private boolean nearOrigin;

  public Estimate(Problem problem, Scaling scaling) {
    this.problem = problem;
    this.scaling = scaling;
    best = problem.best();
  }

  /** Takes in a cut; one that is a blend of others says nothing about the steepness of f. */
  public void observe(Sample sample, Residual residual) {
    double size = scaling.norm(sample.x);
    travel = scaling.distance(sample.x, best.start);
    reach = Math.max(Math.max(size, travel), scaling.isIdentity() ? best.reachAtOrigin() : 0);
    gapAtPoint = Math.max(0, best.value - residual.value);
    slope = scaling.slopeNorm(residual.slope);
    if (gapAtPoint + slope * reach
        <= Math.max(0, best.value - flattestValue) + flattestSlope * reach) {
      flattestCut = sample.calls;
      flattestValue = residual.value;
      flattestSlope = slope;
    }
    if (!sample.isBlend()) {
      steepness = scaling.slopeNorm(sample.slope);
      sensitivity = Vectors.absDot(sample.slope, sample.x) + sample.kinks;
      if (problem.surrogate().isSmoothed() && travel > 0) {
        // Smoothing hides the slope at an exact fit; the fall shows what it is beside the kink.
        sensitivity = Math.max(sensitivity, best.fall() * Math.min(1, size / travel));
      }
      nearOrigin = size <= NEAR_ORIGIN * travel;
    }
    // The best value also stays put while a smoothed descent is still far above it.
    double unsettled =
        isStiff() && !sample.isBlend() ? sample.value - Math.min(best.value, residual.value) : 0;
    if (valueAtSpellStart - best.value > QUIET * problem.allowedGap() + 2 * zeroAtSpellStart
        || unsettled > problem.allowedGap() + 2 * zeroAtSpellStart) {
      restart();
    }
    fewestTolerances = Math.min(fewestTolerances, isZero(zero()) ? 0 : tolerancesFallen());
  }

  /** Begins a new quiet spell. */
  public void restart() {
    spellStart = problem.evaluations();
    fewestTolerances = Double.POSITIVE_INFINITY;
    valueAtSpellStart = best.value;
    zeroAtSpellStart = Math.abs(best.value) <= zero() ? zero() : 0;
  }

  public double slope() {
    return slope;
  }

  public CallWeights flattestCut() {
    return flattestCut;
  }

  /**
   * Returns whether a cut has passed and the quiet spell is long enough.
   *
   * @param strict whether the cut must stay within one tolerance over the whole reach
   */
  public boolean isConfirmed(boolean strict) {
    double allowance =
        isStiff() ? Double.MAX_VALUE : Math.min(mostTolerances(), secondOrderAllowance());
    if (!(fewestTolerances <= (strict ? 1 : allowance))) {
      return false;
    }
    // The steeper the cut, the longer the descent gets to find a flat valley that it may hide.
    double doubt = Math.log10(Math.max(1, fewestTolerances));
    return problem.evaluations() - spellStart
        >= LEAST_SPELL + SPELL_PER_DECADE * doubt + SHARE_OF_THE_RUN * (1 + doubt) * spellStart;
  }

  private double mostTolerances() {
    return problem.geometry().projectionIsDear() ? MOST_TOLERANCES_IF_RATIONED : MOST_TOLERANCES;
  }

  /**
   * A large smoothed loss is so stiff across its kinks that a slope remains long after the value
   * has settled. There the gap at each point must pass, and the slope only lengthens the spell.
   */
  private boolean isStiff() {
    return problem.surrogate().isSmoothed() && !problem.isSmall();
  }

  /**
   * Returns whether a cut has passed, for a run that can make no further progress.
   *
   * @param trust from 0 to 1, how far the function is taken to be smooth where the cut slopes
   */
  public boolean holdsAtRest(double trust) {
    double allowance = trust * secondOrderAllowance();
    allowance =
        problem.geometry().projectionIsDear()
            ? Math.min(allowance, MOST_TOLERANCES_IF_RATIONED)
            : allowance;
    return fewestTolerances <= Math.max(1, allowance)
        || isZero(ZERO_AT_REST * (sensitivity + SIZE_NEAR_ORIGIN * steepness * travel));
  }

  /** Returns whether the latest slope is lost in the rounding of x. Spends an evaluation. */
  public boolean slopeIsRounding(Sample sample, Residual residual) {
    double length = PROBE * reach / slope;
    if (problem.settings().tolerance() == 0 || !(length > 0 && Double.isFinite(length))) {
      return false;
    }
    Sample probe = new Sample(sample.x.length);
    for (int i = 0; i < probe.x.length; i++) {
      probe.x[i] = sample.x[i] - length * scaling.inverse(i) * residual.slope[i];
    }
    problem.geometry().project(probe.x);
    problem.oracle().sample(probe);
    Vectors.add(-1, sample.slope, probe.slope);
    double changeOverReach = scaling.slopeNorm(probe.slope) / PROBE;
    return Double.isFinite(probe.value)
        && slope <= ZERO * changeOverReach
        && gapAtPoint <= problem.allowedGap() + 4 * Vectors.EPSILON * changeOverReach * reach;
  }

  /**
   * Returns by how many tolerances a cut may fall over the reach on a smooth function, whose error
   * is of second order in the slope.
   */
  private double secondOrderAllowance() {
    double allowed = problem.allowedGap();
    return allowed > 0 ? Math.max(1, Math.sqrt(Math.abs(best.value) / allowed)) : 1;
  }

  /** Returns how far the cut falls over the reach, in units of what is left of the tolerance. */
  private double tolerancesFallen() {
    double left = problem.allowedGap() - gapAtPoint;
    if (left < 0 || (reach == 0 && slope > 16 * Vectors.EPSILON * steepness)) {
      return Double.POSITIVE_INFINITY;
    }
    return slope == 0 ? 0 : slope * reach / left;
  }

  /** Near the origin x has no size of its own, so the distance travelled stands in for it. */
  private double zero() {
    return ZERO * sensitivity + (nearOrigin ? ZERO_NEAR_ORIGIN * steepness * travel : 0);
  }

  /** No relative tolerance can be met at 0, so there it applies to the function's own range. */
  private boolean isZero(double zero) {
    double tolerance = problem.settings().tolerance();
    double range = Math.max(best.fall(), steepness * reach);
    return tolerance > 0
        && Math.abs(best.value) <= zero
        && (problem.surrogate().floor() >= -zero
            || (reach > 0 && gapAtPoint + slope * reach <= tolerance * range));
  }
}
