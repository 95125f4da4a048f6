package dev.osga.internal.improver.bundle;

/**
 * Chooses t, the step per unit of slope, by safeguarded interpolation after Kiwiel (Mathematical
 * Programming 46, 1990). It shrinks reluctantly: null steps teach the model much, whereas a t that
 * is too small makes the method crawl without any sign of it.
 */
final class ProximityControl {
  /** A step that gains this share of the predicted fall is well predicted, and t may grow. */
  static final double WELL_PREDICTED = 0.5;

  /** A step that gains this share is serious. Larger shares cost a tenth more evaluations. */
  private static final double SERIOUS = 0.01;

  /** The limit on an interpolated growth, and the cut after a step to where f is infinite. */
  private static final double LARGEST_FACTOR = 10;

  /** A cut whose error is this many predicted falls tells little about the centre. */
  private static final double REMOTE = 30;

  /** The null steps in a row that must precede a shrinking. */
  private static final int NULL_STEPS = 4;

  /** 0 until it is set. */
  double t;

  private int nullSteps;

  /** The highest value that a serious step has aimed at since t last grew. */
  private double highestAim = Double.NEGATIVE_INFINITY;

  /**
   * Learns from a step.
   *
   * @param from the value at the centre
   * @param to the value at the trial point
   * @param error that of the new cut at the centre
   */
  void observe(double from, double to, double predicted, double error) {
    double ratio = (from - to) / predicted;
    if (error == Double.POSITIVE_INFINITY) {
      t /= LARGEST_FACTOR;
    } else if (ratio >= SERIOUS) {
      double factor = ratio >= WELL_PREDICTED ? 0.5 / Math.max(1 - ratio, 0.5 / LARGEST_FACTOR) : 1;
      // Having passed a level at which the model once saw the bottom, the steps were too short.
      factor = to < highestAim ? Math.max(factor, 2) : factor;
      highestAim = factor > 1 ? Double.NEGATIVE_INFINITY : Math.max(highestAim, from - predicted);
      t *= factor;
      nullSteps = 0;
    } else if (++nullSteps > NULL_STEPS && error > REMOTE * predicted) {
      t /= 2;
      nullSteps = 1;
    }
  }
}
