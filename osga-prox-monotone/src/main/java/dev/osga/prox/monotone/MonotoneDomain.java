package dev.osga.prox.monotone;

import static dev.osga.spi.DomainOptions.format;

import dev.osga.Domain;
import dev.osga.spi.Region;

/** A monotone set whose arrays hold one bound for each coordinate, or one for all. */
final class MonotoneDomain implements Domain {
  private final boolean rising;
  private final double[] lower;
  private final double[] upper;

  MonotoneDomain(boolean rising, double[] lower, double[] upper) {
    this.rising = rising;
    this.lower = lower;
    this.upper = upper;
    // The bounds alone decide whether the set is empty, so that is found out at once.
    region(Math.max(1, Math.max(lower.length, upper.length)));
  }

  @Override
  public Region region(int dimension) {
    double[] floors = implied(lower, dimension, true);
    double[] caps = implied(upper, dimension, false);
    for (int i = 0; i < dimension; i++) {
      if (!(Math.max(floors[i], -Double.MAX_VALUE) <= Math.min(caps[i], Double.MAX_VALUE))) {
        throw new IllegalArgumentException(
            String.format(
                "no %s sequence meets the bounds: at index %s it would be at least %s and at most %s",
                order(), i, format(floors[i]), format(caps[i])));
      }
    }
    return new MonotoneRegion(rising, floors, caps);
  }

  /** Returns each coordinate's bound, tightened by those that the order hands on to it. */
  private double[] implied(double[] bounds, int dimension, boolean isLower) {
    if (bounds.length != 1 && bounds.length != dimension) {
      throw new IllegalArgumentException(
          String.format(
              "there are %s %s bounds for %s coordinates; give one for each, or one for all",
              bounds.length, isLower ? "lower" : "upper", dimension));
    }
    double[] implied = new double[dimension];
    double tightest = isLower ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    for (int k = 0; k < dimension; k++) {
      int i = isLower == rising ? k : dimension - 1 - k;
      double bound = bounds[bounds.length == 1 ? 0 : i];
      tightest = isLower ? Math.max(tightest, bound) : Math.min(tightest, bound);
      implied[i] = tightest;
    }
    return implied;
  }

  private String order() {
    return rising ? "rising" : "falling";
  }

  @Override
  public String toString() {
    return "monotone:order=" + order() + ",lower=" + format(lower) + ",upper=" + format(upper);
  }
}
