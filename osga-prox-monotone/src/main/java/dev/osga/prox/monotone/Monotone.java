package dev.osga.prox.monotone;

import dev.osga.Domain;

/**
 * Sequences that never fall, or never rise: isotonic regression, calibration curves, distribution
 * functions and ordered thresholds. Neighbours may be equal.
 *
 * <p>The projection takes linear time, and meets the order and the bounds exactly. With finite
 * bounds a run can prove its result.
 */
public final class Monotone {
  private Monotone() {}

  /** Returns the cone {@code x[0] <= x[1] <= ...}. Its text form is {@code monotone}. */
  public static Domain rising() {
    return rising(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the rising sequences between two bounds, as {@code monotone:lower=0,upper=1} does.
   *
   * @throws IllegalArgumentException if no finite number lies between the bounds
   */
  public static Domain rising(double lower, double upper) {
    return rising(new double[] {lower}, new double[] {upper});
  }

  /**
   * Returns the rising sequences with bounds for each coordinate. The arrays are copied. One of
   * length 1 holds the bound for all coordinates.
   *
   * @throws IllegalArgumentException if the lengths differ or the set is empty
   */
  public static Domain rising(double[] lower, double[] upper) {
    return new MonotoneDomain(true, lower.clone(), upper.clone());
  }

  /** Returns the cone {@code x[0] >= x[1] >= ...}, as {@code monotone:order=falling} does. */
  public static Domain falling() {
    return falling(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Does the same as {@link #rising(double, double)} for falling sequences. */
  public static Domain falling(double lower, double upper) {
    return falling(new double[] {lower}, new double[] {upper});
  }

  /** Does the same as {@link #rising(double[], double[])} for falling sequences. */
  public static Domain falling(double[] lower, double[] upper) {
    return new MonotoneDomain(false, lower.clone(), upper.clone());
  }
}
