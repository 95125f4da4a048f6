package dev.osga.constraints.internal.sqp;

/** Tells when quadratic steps have stopped paying: at a kink, or at the limit of rounding. */
final class Headway {
  /** A smooth function looks quadratic over short steps, so this many rough ones show a kink. */
  private static final int MAX_ROUGH_STEPS = 12;

  /** The steps that may pass without a gain; a run that has been slow gets a share of its own. */
  private static final int PATIENCE = 40;

  private static final double PATIENCE_PER_STEP = 0.25;

  /** A fall of the value by this share of the allowed gap is a gain, as is halving the estimate. */
  private static final double NOTICEABLE = 0.1;

  private double valueAtLastGain = Double.POSITIVE_INFINITY;
  private double gapAtLastGain = Double.POSITIVE_INFINITY;
  private int steps;
  private int idleSteps;
  private int roughSteps;

  void record(double value, double estimatedGap, double allowedGap) {
    steps++;
    idleSteps++;
    if (estimatedGap < gapAtLastGain / 2) {
      gapAtLastGain = estimatedGap;
      idleSteps = 0;
      roughSteps = 0;
    }
    if (value < valueAtLastGain - NOTICEABLE * allowedGap) {
      valueAtLastGain = value;
      idleSteps = 0;
    }
  }

  void recordRoughStep() {
    roughSteps++;
  }

  boolean isGaining() {
    return idleSteps == 0;
  }

  boolean wasLongAndSmooth() {
    return steps >= PATIENCE && roughSteps < MAX_ROUGH_STEPS / 2;
  }

  boolean hasCeased() {
    return roughSteps >= MAX_ROUGH_STEPS || idleSteps >= PATIENCE + PATIENCE_PER_STEP * steps;
  }
}
