package dev.osga.prox.simplex;

import static dev.osga.spi.DomainOptions.format;

import dev.osga.spi.VectorMath;
import java.util.Arrays;

/** The bounds of a simplex in one dimension, made finite where the sum implies a limit. */
final class Bounds {
  /** By this share, bounds may miss the sum: ten times 0.1 is not exactly 1. */
  private static final double ROUNDING = 0x1p-50;

  final double[] floors;
  final double[] caps;

  /** What is left of the sum when all coordinates are at their floors. */
  final double mass;

  /**
   * Takes arrays with one bound for all coordinates or one for each.
   *
   * @throws IllegalArgumentException if the set is empty or unbounded
   */
  Bounds(int dimension, double sum, double[] lower, double[] upper) {
    floors = forEachCoordinate("lower", lower, dimension);
    caps = forEachCoordinate("upper", upper, dimension);
    for (int i = 0; i < dimension; i++) {
      if (!(floors[i] <= caps[i]
          && floors[i] <= Double.MAX_VALUE
          && caps[i] >= -Double.MAX_VALUE)) {
        throw new IllegalArgumentException(
            String.format(
                "the simplex is empty: no number lies between lower=%s and upper=%s at index %s",
                format(floors[i]), format(caps[i]), i));
      }
    }
    raiseIdleFloors(sum);
    double least = SumRegion.total(floors);
    if (least - sum > ROUNDING * VectorMath.l1Norm(floors)) {
      throw empty("lower", least, "more", sum, "lower");
    }
    mass = Math.max(0, sum - least);
    for (int i = 0; i < dimension; i++) {
      // A negative floor cancels digits of the mass, and the cap must not fall short for that.
      double margin = floors[i] < 0 ? ROUNDING * mass : 0;
      caps[i] = Math.min(caps[i], floors[i] + mass + margin);
    }
    double most = SumRegion.total(caps);
    if (sum - most > ROUNDING * Math.max(VectorMath.l1Norm(caps), VectorMath.l1Norm(floors))) {
      throw empty("upper", most, "less", sum, "raise");
    }
  }

  private static double[] forEachCoordinate(String side, double[] bounds, int dimension) {
    if (bounds.length != 1 && bounds.length != dimension) {
      throw new IllegalArgumentException(
          String.format(
              "the simplex has %s bounds for %s coordinates, but the problem has %s",
              side, bounds.length, dimension));
    }
    double[] all = new double[dimension];
    Arrays.setAll(all, i -> bounds[bounds.length == 1 ? 0 : i]);
    return all;
  }

  /** Raises floors that the other coordinates' caps keep out of reach, -Infinity among them. */
  private void raiseIdleFloors(double sum) {
    long uncapped = Arrays.stream(caps).filter(Double::isInfinite).count();
    double capacity = Arrays.stream(caps).filter(Double::isFinite).map(Math::abs).sum();
    // Twice as far as needed, so that rounding cannot bring it within reach.
    double outOfReach = -2 * (Math.abs(sum) + capacity);
    for (int i = 0; i < floors.length; i++) {
      if (uncapped == (Double.isInfinite(caps[i]) ? 1 : 0)) {
        floors[i] = Math.max(floors[i], outOfReach);
      }
      if (Double.isInfinite(floors[i])) {
        throw new IllegalArgumentException(
            "the simplex is unbounded: nothing limits the coordinate at index "
                + i
                + " from below; give it a finite lower bound, or state the sum as a hyperplane or"
                + " a constraint");
      }
    }
  }

  private IllegalArgumentException empty(
      String side, double total, String relation, double sum, String mend) {
    return new IllegalArgumentException(
        String.format(
            "the simplex is empty: its %s %s bounds add up to %s, %s than sum=%s; %s them",
            floors.length, side, format(total), relation, format(sum), mend));
  }
}
