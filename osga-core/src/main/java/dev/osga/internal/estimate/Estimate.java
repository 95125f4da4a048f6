package dev.osga.internal.estimate;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.CallWeights;
import dev.osga.internal.geometry.Residual;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;

/**
 * Judges convergence where there is no proof. A cut that stays within the tolerance of the best
 * value out to a radius R proves just that, and an error of d / R tolerances at a distance d. So R
 * is tried: the steps go on flattening the cut, and the answer stands only if R keeps growing while
 * the value stays put. A long valley shows as an R that ceases to grow.
 */
public final class Estimate {
  /** So many reaches leave ten tolerances at the end of a valley 1e7 reaches long. */
  private static final double AMPLE = 1e6;

  /**
   * Where no dense model is affordable, a growing R may be this short. The error of a curved
   * function is of second order in its slope, and this is the root of the default tolerance.
   */
  private static final double LEAST_IF_LARGE = 1e-3;

  /** A trial begins again when the value has fallen by this share of the tolerance. */
  private static final double QUIET = 0.3;

  /**
   * It lasts so many evaluations, and for each factor of ten by which R is short of ample, so many
   * more and such a share of the run before it.
   */
  private static final int SHORTEST_TRIAL = 3;

  private static final double PER_DECADE = 3;
  private static final double SHARE_PER_DECADE = 0.06;

  /** R is still growing if it has doubled within this last share of the trial. */
  private static final double LATELY = 0.2;

  /** A value counts as 0 when a relative change of this size in x changes f by more. */
  private static final double ZERO = 1e-11;

  private final Problem problem;
  private final Best best;
  private final Scaling scaling;
  private final Audit audit;

  private long trialStart;
  private double valueAtTrialStart = Double.POSITIVE_INFINITY;
  private double zeroAtTrialStart;

  /** The largest R of this trial, in reaches; and what it was when it last doubled. */
  private double cleared;

  private double clearedWhenDoubled;
  private long doubledAt;

  // From the latest cut.
  private double slope = Double.POSITIVE_INFINITY;
  private double reach;

  // From the cut that falls least below the best value within the reach. Until the end that is
  // not the one that clears the widest radius, which may be the best point's own.
  private CallWeights flattestCut = CallWeights.of(1);
  private double flattestValue = Double.NEGATIVE_INFINITY;
  private double flattestSlope;

  // From the evaluated points.
  private double steepness;
  private double zero;

  public Estimate(Problem problem, Scaling scaling, Audit audit) {
    this.problem = problem;
    this.scaling = scaling;
    this.audit = audit;
    best = problem.best();
  }

  /** Takes in a cut. */
  public void observe(Sample sample, Residual residual) {
    reach =
        Math.max(
            Math.max(scaling.norm(best.x), scaling.distance(best.x, best.start)),
            scaling.isIdentity() ? best.reachAtOrigin() : 0);
    slope = scaling.slopeNorm(residual.slope);
    // A blend may be written about a far point, and shows nothing that its rounding could undo.
    double height =
        residual.value + (sample.isBlend() ? Vectors.dotFrom(residual.slope, best.x, sample.x) : 0);
    // No cut can vouch for a value that a violation has bought.
    double gap =
        best.value
            - Math.min(height, best.value - best.standing.price() / 2)
            + Vectors.EPSILON * sample.magnitude;
    if (gap + slope * reach <= Math.max(0, best.value - flattestValue) + flattestSlope * reach) {
      flattestCut = sample.calls;
      flattestValue = height;
      flattestSlope = slope;
    }
    // The best value also stays put while a smoothed descent is still far above it.
    double unsettled =
        isStiff() && !sample.isBlend() ? sample.value - Math.min(best.value, residual.value) : 0;
    double allowed = problem.allowedGap();
    if (valueAtTrialStart - best.value > QUIET * allowed + 2 * zeroAtTrialStart
        || unsettled > allowed + 2 * zeroAtTrialStart
        || !best.isFeasible()) {
      restart();
    }
    // A tiny point says nothing of the scale, so the reach lets f change by its own value.
    double fall =
        Math.max(
            slope * reach,
            Math.abs(best.value) * Vectors.norm(residual.slope) / problem.oracle().steepest());
    double now = gap > allowed ? 0 : slope == 0 ? AMPLE : (allowed - gap) / fall;
    // A cut that clears the reach, and whose slope is all rounding, is as flat as any can be.
    if (now >= 1 && now < AMPLE && (sample.isBlend() || !problem.geometry().isSeparable())) {
      double lost = residual.slopeError(sample) / Vectors.norm(residual.slope);
      now = lost >= 1 && now >= lost ? AMPLE : now;
    }
    now = isZero() && isFlatAtZero(gap, residual) ? AMPLE : now;
    if (best.isFeasible() && now > cleared && (fall > 0 || slope == 0)) {
      cleared = Math.min(AMPLE, now);

      if (cleared > 2 * clearedWhenDoubled) {
        clearedWhenDoubled = cleared;
        doubledAt = problem.evaluations();
      }
    }
  }

  /** Takes in an evaluated point. */
  public void observePoint(Sample sample) {
    // A steep slope elsewhere says nothing about the rounding of the best value.
    if (Math.abs(sample.value) > 2 * Math.abs(best.value) && best.value != 0) {
      return;
    }
    steepness = scaling.slopeNorm(sample.slope);
    double sensitivity = Vectors.absDot(sample.slope, sample.x) + sample.kinks;
    if (problem.surrogate().isSmoothed() && best.fall() > 0) {
      // Smoothing hides the slope at an exact fit; the fall shows what it is beside the kink.
      double share = scaling.norm(sample.x) / scaling.distance(sample.x, best.start);
      sensitivity = Math.max(sensitivity, best.fall() * Math.min(1, share));
    }
    zero = Math.abs(sample.value) <= ZERO * sensitivity ? ZERO * sensitivity : 0;
  }

  private boolean isZero() {
    double size = Math.abs(best.value);
    return problem.settings().tolerance() > 0
        && size <= zero
        && (size <= Best.LARGEST_ZERO || problem.surrogate().floor() >= -zero);
  }

  /** No relative tolerance can be met at 0, so there it applies to the range and to each slope. */
  private boolean isFlatAtZero(double gap, Residual residual) {
    double tolerance = problem.settings().tolerance();
    return problem.surrogate().floor() >= -zero
        || (gap + slope * reach <= tolerance * Math.max(best.fall(), steepness * reach)
            && audit.hasSettled(residual.slope, tolerance));
  }

  /** Returns the error that is accepted in the best value, which at 0 is its rounding. */
  public double allowedGap() {
    return Math.max(problem.allowedGap(), isZero() ? 2 * zero : 0);
  }

  /** Begins a new trial. */
  public void restart() {
    trialStart = problem.evaluations();
    cleared = 0;
    clearedWhenDoubled = 0;
    valueAtTrialStart = best.isFeasible() ? best.value : Double.POSITIVE_INFINITY;
    zeroAtTrialStart = isZero() ? zero : 0;
  }

  public double slope() {
    return slope;
  }

  public double reach() {
    return reach;
  }

  public CallWeights flattestCut() {
    return flattestCut;
  }

  /** Returns whether the answer has stood its trial. */
  public boolean isConfirmed(boolean polyhedral) {
    long length = problem.evaluations() - trialStart;
    boolean growing =
        cleared >= (polyhedral || problem.isSmall() ? 1 : LEAST_IF_LARGE)
            && problem.evaluations() - doubledAt <= LATELY * length;
    double decades = Math.max(0, Math.log10((isStiff() ? Math.sqrt(AMPLE) : AMPLE) / cleared));
    return (cleared == AMPLE || growing || isStiff())
        && length >= SHORTEST_TRIAL + decades * (PER_DECADE + SHARE_PER_DECADE * trialStart);
  }

  /**
   * A large smoothed loss is so stiff across its kinks that a slope remains long after the value
   * has settled. There the gap at each point must pass, and the slope, whose square is what counts,
   * only lengthens the trial.
   */
  private boolean isStiff() {
    return problem.surrogate().isSmoothed() && !problem.isSmall();
  }

  /** Returns whether R clears the reach, which a run that can widen it no further must show. */
  public boolean clearsReach() {
    return cleared >= 1;
  }

  /** Returns whether rounding the steepest slope could lose the tolerance within the reach. */
  public boolean isBlindedByRounding() {
    return Vectors.ROUNDING * problem.oracle().steepest() * best.reach() > problem.allowedGap();
  }
}
