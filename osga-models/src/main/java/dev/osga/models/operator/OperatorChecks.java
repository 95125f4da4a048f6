package dev.osga.models.operator;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.internal.Vectors;

/** The argument checks that operators and terms share. */
public final class OperatorChecks {
  /** Leaves room for the two differences of each pixel in one array. */
  private static final int MAX_PIXELS = 1_000_000_000;

  private OperatorChecks() {}

  /** Returns {@code width * height}. */
  public static int pixels(String what, int width, int height) {
    checkArgument(
        width > 0 && height > 0 && (long) width * height <= MAX_PIXELS,
        "a %s needs positive sides and at most %s pixels, but is %s x %s",
        what,
        MAX_PIXELS,
        width,
        height);
    return width * height;
  }

  public static void length(String what, double[] values, int expected) {
    checkArgument(
        values.length == expected, "%s needs %s values, but has %s", what, expected, values.length);
  }

  public static double[] finiteCopy(String what, double[] values) {
    double[] copy = values.clone();
    int bad = Vectors.firstNonFinite(copy);
    if (bad >= 0) {
      throw new IllegalArgumentException(
          what + " must be finite, but has " + copy[bad] + " at index " + bad);
    }
    return copy;
  }
}
