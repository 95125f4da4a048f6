package dev.osga.internal.problem;

import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import java.util.Locale;

/**
 * Ends a run in which a value lies below a cut by more than rounding and the tolerance can explain.
 * A smaller error is the noise of an inexact oracle, for which the bounds allow.
 */
public final class ConvexityCheck {
  /** Generous, since the objective may cancel terms much larger than its value. */
  private static final double NOISE = 1e-10;

  /** The same for finite differences, and for a value that hides its terms. */
  private static final double SINGLE_PRECISION = 1e-6;

  /** Terms of the size of the first values may cancel anywhere, though they seldom all do. */
  private static final double SHARE_OF_THE_RANGE = 1e-2;

  /** A run whose value is near 0 gets this long to show how large f can be. */
  private static final int EVALUATIONS_TO_FIND_A_SCALE = 200;

  /** An error that needs a looser tolerance than this is a mistake, and not noise. */
  private static final double LOOSEST_TOLERANCE = 0.1;

  private final Settings settings;
  private final Geometry geometry;
  private final Oracle oracle;
  private final Noise noise;
  private final double relativeNoise;
  private final Budget budget;
  private final Best best;
  private final boolean exactSlopes;
  private double firstChange = Double.NaN;
  private double largestError;
  private double worstExcess;
  private double worstTolerated;
  private long firstExcessAt;
  private double worstValue;
  private double worstCut;

  public ConvexityCheck(
      Settings settings,
      Geometry geometry,
      Budget budget,
      Best best,
      Oracle oracle,
      boolean exactSlopes) {
    this.geometry = geometry;
    this.oracle = oracle;
    noise = new Noise(settings, geometry, budget, best, oracle);
    relativeNoise = exactSlopes ? NOISE : SINGLE_PRECISION;
    this.exactSlopes = exactSlopes;
    this.settings = settings;
    this.budget = budget;
    this.best = best;
  }

  /** Checks the value at x against the height there of a cut with the given slope. */
  public void require(double value, double cut, double[] x, double[] slope) {
    // A start at a minimum of 0 shows no scale of its own; the first step away from it does.
    if (Double.isNaN(firstChange) && Double.isFinite(value) && value != best.startValue) {
      firstChange = Math.abs(value - best.startValue);
    }
    double size = Math.abs(value) + Math.abs(cut);
    if (!(cut - value > NOISE * size)) {
      return;
    }
    double rounding = relativeNoise * (size + Vectors.absDot(slope, x)) + Double.MIN_NORMAL;
    double slack = rounding + tolerated(value);
    if (cut - value > rounding) {
      largestError = Math.max(largestError, cut - value);
    }
    boolean worst = cut - value - slack > worstExcess;
    if (worst) {
      firstExcessAt = worstExcess > 0 ? firstExcessAt : budget.evaluations();
      worstExcess = cut - value - slack;
      worstTolerated = tolerated(value);

      worstValue = value;
      worstCut = cut;
    }
    // A value near 0 may be on its way to a size, and so a tolerance, that only the fall will show.
    boolean waits = budget.evaluations() <= firstExcessAt + EVALUATIONS_TO_FIND_A_SCALE;
    if (!waits || (best.startValue != 0 && cut - value > settings.allowedGap(range()))) {
      settle();
    } else if (best.startValue != 0 && (exceedsRounding() || (worst && best.isNegligible()))) {
      // Left to go on, the steps would chase that noise along any level direction.
      examineNoise();
    }
  }

  private double tolerated(double value) {
    return settings.allowedGap(Math.max(Math.abs(value), -best.value));
  }

  /** Returns the most by which a value was seen to lie below a cut, beyond rounding. */
  public double largestError() {
    // An error seen far above the minimum is taken to have shrunk with the value.
    return Math.min(largestError, settings.allowedGap(best.value));
  }

  /** Checks each of two samples against the other's cut. */
  public void requireBoth(Sample from, Sample to) {
    requireBoth(
        from,
        to,
        Vectors.dotFrom(from.slope, to.x, from.x),
        Vectors.dotFrom(to.slope, to.x, from.x));
  }

  /**
   * The same, for a caller that has the two products already.
   *
   * @param riseAtStart the first sample's slope times the step to the second
   * @param riseAtEnd the second sample's slope times that step
   */
  public void requireBoth(Sample from, Sample to, double riseAtStart, double riseAtEnd) {
    // Both cuts carry the rounding of the larger value.
    double rounding = NOISE * (Math.abs(from.value) + Math.abs(to.value));
    require(to.value, from.cut + riseAtStart + to.kinks - rounding, to.x, from.slope);
    require(from.value, to.cut - riseAtEnd + from.kinks - rounding, to.x, to.slope);
  }

  /** Checks an evaluated sample against the height there of another sample's cut. */
  public void requireBelow(Sample cut, double height, Sample at) {
    double size = Math.abs(cut.cut) + cut.magnitude + Vectors.absDot(cut.slope, cut.x);
    require(at.value, height - NOISE * size, at.x, cut.slope);
  }

  /** Ends the run if the worst excess of a cut so far is more than rounding. */
  public void settle() {
    double growth = Math.max(0, tolerated(worstValue) - worstTolerated);
    worstExcess = Math.max(0, worstExcess - growth);
    worstTolerated += growth;
    if (exceedsRounding()) {
      examineNoise();
      if (worstExcess > noise.level()) {
        throw budget.halt(Status.NOT_CONVEX, explain());
      }
    }
  }

  private boolean exceedsRounding() {
    // A value clamped at 0 shows none of the noise that made it.
    boolean clamped = best.value == 0 && best.fall() > 0;
    double share = clamped ? SINGLE_PRECISION : SHARE_OF_THE_RANGE * relativeNoise;
    // Nor does a run that began at a minimum of 0, except in its slope.
    boolean allRounding =
        oracle.isLostAtStart(Math.abs(best.startValue) + best.fall() + worstExcess);
    return worstExcess > Math.max(noise.level(), share * range()) && !allRounding;
  }

  /** Ends the run if its value has fallen to 0 within the objective's own rounding. */
  public void examineNoise() {
    noise.examine(range());
  }

  /** Returns the size of the values that the run has seen near its start. */
  private double range() {
    double scale = best.startValue != 0 ? Math.abs(best.startValue) : best.fall();
    return scale + (Double.isNaN(firstChange) ? 0 : firstChange);
  }

  private String explain() {
    if (oracle.steepest() == 0) {
      return "The subgradient was all zeros at every point, although the value changes; write it"
          + " into the second argument, or use Objectives.ofValues.";
    }
    String advice =
        !exactSlopes
            ? "finite differences fail at kinks and on noisy values, so write the subgradient"
            : "check that it is convex"
                + (settings.mu() > 0 ? ", that mu is not too large" : "")
                + (geometry.projectionIsDear() ? ", that the domain's projection is exact" : "")
                + " and that the subgradient is right";
    double error = worstCut - worstValue;
    // Twice the error, as a longer run would meet a larger one.
    double bearable = 2 * error / Math.abs(worstValue);
    return String.format(
        Locale.ROOT,
        "The objective is %.9g where its own subgradients say at least %.9g; %s.%s",
        worstValue,
        worstCut,
        advice,
        bearable < LOOSEST_TOLERANCE
            ? String.format(
                Locale.ROOT,
                " If it is only inexact, a tolerance of %.1e would bear this error of %.1e.",
                bearable,
                error)
            : "");
  }
}
