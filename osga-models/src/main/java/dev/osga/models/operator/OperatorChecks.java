package dev.osga.models.operator;

import static com.google.common.base.Preconditions.checkArgument;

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
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw new IllegalArgumentException(
            what + " must be finite, but has " + copy[i] + " at index " + i);
      }
    }
    return copy;
  }
}
