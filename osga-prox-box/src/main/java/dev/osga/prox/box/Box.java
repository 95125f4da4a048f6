package dev.osga.prox.box;

import dev.osga.Domain;

/**
 * Boxes {@code lower <= x <= upper}. A bound may be infinite, and equal bounds fix a coordinate.
 *
 * <p>The projection clamps each coordinate, so bounds are met exactly. The prox function is the
 * Euclidean one, with E and U to rounding from a few projections.
 */
public final class Box {
  private static final Domain NONNEGATIVE = of(0, Double.POSITIVE_INFINITY);

  private Box() {}

  /** Returns the orthant {@code x >= 0}. Its text form is {@code nonnegative}. */
  public static Domain nonnegative() {
    return NONNEGATIVE;
  }

  /**
   * Returns the box with the same bounds on every coordinate, as {@code box:lower=0,upper=1} does.
   *
   * @throws IllegalArgumentException if no finite number lies between the bounds
   */
  public static Domain of(double lower, double upper) {
    return of(new double[] {lower}, new double[] {upper});
  }

  /**
   * Returns the box with bounds for each coordinate, as {@code box:lower=0;-inf,upper=1;2} does.
   * The arrays are copied. One of length 1 holds the bound for all coordinates.
   *
   * @throws IllegalArgumentException if the lengths differ or the box is empty
   */
  public static Domain of(double[] lower, double[] upper) {
    return new BoxDomain(lower.clone(), upper.clone());
  }
}
