package dev.osga.prox.box;

import dev.osga.Domain;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.Region;

/** A box whose arrays hold one bound for each coordinate, or one for all. */
final class BoxDomain implements Domain {
  private final double[] lower;
  private final double[] upper;
  private final int size;

  BoxDomain(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
    size = Math.max(lower.length, upper.length);
    int shorter = Math.min(lower.length, upper.length);
    if (shorter == 0 || (shorter != 1 && shorter != size)) {
      throw new IllegalArgumentException(
          String.format(
              "there are %s lower and %s upper bounds; give one for each coordinate, or one for all",
              lower.length, upper.length));
    }
    for (int i = 0; i < size; i++) {
      double low = at(lower, i);
      double high = at(upper, i);
      if (!(low <= high && low <= Double.MAX_VALUE && high >= -Double.MAX_VALUE)) {
        throw new IllegalArgumentException(
            String.format(
                "the box is empty: no number lies between lower=%s and upper=%s%s",
                DomainOptions.format(low),
                DomainOptions.format(high),
                size == 1 ? "" : " at index " + i));
      }
    }
  }

  private static double at(double[] bounds, int i) {
    return bounds[bounds.length == 1 ? 0 : i];
  }

  @Override
  public Region region(int dimension) {
    if (size != 1 && size != dimension) {
      throw new IllegalArgumentException(
          "the box has bounds for " + size + " coordinates, but the problem has " + dimension);
    }
    return new BoxRegion(dimension);
  }

  @Override
  public String toString() {
    return size == 1 && lower[0] == 0 && upper[0] == Double.POSITIVE_INFINITY
        ? "nonnegative"
        : "box:lower=" + DomainOptions.format(lower) + ",upper=" + DomainOptions.format(upper);
  }

  private final class BoxRegion extends Region {
    BoxRegion(int dimension) {
      super(dimension);
    }

    @Override
    public void project(double[] x) {
      if (size == 1) {
        // With the bounds in locals the JIT vectorises the loop.
        double low = lower[0];
        double high = upper[0];
        for (int i = 0; i < x.length; i++) {
          x[i] = Math.min(Math.max(x[i], low), high);
        }
      } else {
        for (int i = 0; i < x.length; i++) {
          x[i] = Math.min(Math.max(x[i], lower(i)), upper(i));
        }
      }
    }

    @Override
    public boolean contains(double[] x) {
      for (int i = 0; i < x.length; i++) {
        if (!(x[i] >= lower(i) && x[i] <= upper(i) && Double.isFinite(x[i]))) {
          return false;
        }
      }
      return true;
    }

    @Override
    public double lower(int i) {
      return at(lower, i);
    }

    @Override
    public double upper(int i) {
      return at(upper, i);
    }

    @Override
    public boolean isSeparable(int i) {
      return true;
    }
  }
}
