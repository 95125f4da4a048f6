package dev.osga.prox.simplex;

import dev.osga.spi.DomainOptions;
import dev.osga.spi.VectorMath;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;

/** The simplex with upper bounds. */
final class CappedRegion extends SumRegion {
  private static final double ROUNDING = 0x1p-50;
  private static final int MAX_CORRECTIONS = 4;

  private final double[] caps;
  private final double[] zeros;
  private final double spare;
  private final Knapsack knapsack;

  CappedRegion(int dimension, double sum, double[] upper) {
    super(dimension, sum);
    caps = capsFor(dimension, sum, upper);
    zeros = new double[dimension];
    spare = Math.max(0, VectorMath.l1Norm(caps) - sum);
    knapsack = new Knapsack(dimension);
  }

  /** Returns one cap for each coordinate, none above the sum, or throws if the set is empty. */
  static double[] capsFor(int dimension, double sum, double[] upper) {
    if (upper.length != 1 && upper.length != dimension) {
      throw new IllegalArgumentException(
          String.format(
              "the simplex has upper bounds for %s coordinates, but the problem has %s",
              upper.length, dimension));
    }
    double[] caps = new double[dimension];
    Arrays.setAll(caps, i -> Math.min(sum, upper[upper.length == 1 ? 0 : i]));
    double capacity = VectorMath.l1Norm(caps);
    if (capacity < sum * (1 - ROUNDING)) {
      throw new IllegalArgumentException(
          String.format(
              "the simplex is empty: its %s upper bounds add up to %s, less than sum=%s; raise them",
              dimension, DomainOptions.format(capacity), DomainOptions.format(sum)));
    }
    return caps;
  }

  @Override
  public void project(double[] x) {
    // A sum that is off only by rounding must not move coordinates off their bounds.
    if (!meetsBounds(x) || Math.abs(VectorMath.l1Norm(x) - sum) > 16 * ROUNDING * sum) {
      // The threshold lies at most the sum below this entry, so measuring from it keeps the digits
      // of all entries that end between their bounds.
      double pivot = -knapsack.price(x, -1, caps, sum);
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.min(Math.max(x[i] - pivot, -sum), sum);
      }
      double t = knapsack.threshold(x, zeros, caps, sum);
      double noise = ROUNDING * Math.abs(t);
      for (int i = 0; i < x.length; i++) {
        double entry = x[i] - t;
        x[i] = entry >= caps[i] - noise && entry > 0 ? caps[i] : entry > noise ? entry : 0;
      }
    }
    correctSum(x);
  }

  @Override
  public WeightedProjection weightedProjection() {
    return (x, scales) -> {
      VectorMath.projectOnSimplexWeighted(x, scales, caps, sum);
      project(x);
    };
  }

  /** Spreads what rounding left of the sum, if possible over coordinates between their bounds. */
  private void correctSum(double[] x) {
    for (int pass = 0; pass < MAX_CORRECTIONS; pass++) {
      double excess = VectorMath.l1Norm(x) - sum;
      if (Math.abs(excess) <= ROUNDING * sum) {
        return;
      }
      boolean all = pass >= MAX_CORRECTIONS / 2 && Math.abs(excess) > 16 * ROUNDING * sum;
      int movable = 0;
      for (int i = 0; i < x.length; i++) {
        movable += canMove(x[i], caps[i], excess, all) ? 1 : 0;
      }
      for (int i = 0; i < x.length; i++) {
        if (canMove(x[i], caps[i], excess, all)) {
          x[i] = Math.min(Math.max(x[i] - excess / movable, 0), caps[i]);
        }
      }
    }
  }

  private static boolean canMove(double entry, double cap, double excess, boolean fromBound) {
    return fromBound ? (excess > 0 ? entry > 0 : entry < cap) : entry > 0 && entry < cap;
  }

  @Override
  double price(double[] h) {
    return knapsack.price(h, 1, caps, sum);
  }

  @Override
  public double lower(int i) {
    // What the other coordinates cannot hold, less what the test of the sum lets pass.
    return Math.max(0, caps[i] - spare - 2 * SLACK * sum);
  }

  @Override
  public double upper(int i) {
    return caps[i];
  }
}
