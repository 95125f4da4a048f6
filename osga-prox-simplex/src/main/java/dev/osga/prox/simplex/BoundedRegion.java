package dev.osga.prox.simplex;

import dev.osga.spi.VectorMath;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;

/**
 * The simplex with lower and upper bounds. The projection is {@code clamp(x - t)} for the threshold
 * t that meets the sum: the continuous quadratic knapsack problem.
 */
final class BoundedRegion extends SumRegion {
  /** The relative error of a compensated sum of rounded entries. */
  private static final double ROUNDING = 0x1p-50;

  /** A sum that is off by no more than this share is not worth moving a coordinate off a bound. */
  private static final double NEARLY_MET = 16 * ROUNDING;

  /** Two passes over the free coordinates, then two over all. */
  private static final int MAX_CORRECTIONS = 4;

  private final double[] floors;
  private final double[] caps;
  private final double[] widths;
  private final double mass;

  /** The distance from the lowest floor to the highest cap. */
  private final double span;

  /** By how much the caps exceed the sum, with what the test of the sum lets pass. */
  private final double spare;

  private final Knapsack knapsack;

  BoundedRegion(double sum, Bounds bounds) {
    super(bounds.caps.length, sum);
    floors = bounds.floors;
    caps = bounds.caps;
    mass = bounds.mass;
    widths = new double[caps.length];
    Arrays.setAll(widths, i -> caps[i] - floors[i]);
    span = Arrays.stream(caps).max().orElseThrow() - Arrays.stream(floors).min().orElseThrow();
    spare = Math.max(0, total(caps) - sum) + 2 * SLACK * (VectorMath.l1Norm(floors) + mass);
    knapsack = new Knapsack(caps.length);
  }

  @Override
  public void project(double[] x) {
    if (!meetsBounds(x) || !meetsSum(x, NEARLY_MET)) {
      // The threshold lies within a bound of this entry, so measuring from it keeps the digits of
      // all entries that end between their bounds.
      double pivot = -knapsack.price(x, -1, widths, mass);
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.min(Math.max(x[i] - pivot, -span), span);
      }
      double t = knapsack.threshold(x, floors, caps, sum);
      double noise = ROUNDING * Math.abs(t);
      for (int i = 0; i < x.length; i++) {
        double entry = x[i] - t;
        boolean full = entry >= caps[i] - noise && entry > floors[i];
        x[i] = full ? caps[i] : entry > floors[i] + noise ? entry : floors[i];
      }
    }
    correctSum(x);
  }

  /**
   * From the clamped point, all coordinates move the same way to meet the sum. The sizes of those
   * moves lie in a simplex with upper bounds alone.
   */
  @Override
  public WeightedProjection weightedProjection() {
    double[] moves = new double[dimension()];
    double[] room = new double[dimension()];
    return (x, scales) -> {
      for (int i = 0; i < x.length; i++) {
        double clamped = clamp(x[i], i);
        moves[i] = x[i] - clamped;
        x[i] = clamped;
      }
      double lack = sum - total(x);
      if (lack != 0) {
        double sign = Math.signum(lack);
        double[] ends = lack > 0 ? caps : floors;
        for (int i = 0; i < x.length; i++) {
          moves[i] *= sign;
          room[i] = Math.abs(ends[i] - x[i]);
        }
        VectorMath.projectOnSimplexWeighted(moves, scales, room, Math.abs(lack));
        for (int i = 0; i < x.length; i++) {
          x[i] = moves[i] >= room[i] ? ends[i] : clamp(x[i] + sign * moves[i], i);
        }
        correctSum(x);
      }
      project(x);
    };
  }

  /**
   * Spreads what rounding left of the sum. If possible it goes to coordinates between their bounds,
   * in proportion to their height above the floor, so that a tiny height keeps its digits.
   */
  private void correctSum(double[] x) {
    for (int pass = 0; pass < MAX_CORRECTIONS && !meetsSum(x, ROUNDING); pass++) {
      double excess = total(x) - sum;
      boolean all = pass >= MAX_CORRECTIONS / 2 && !meetsSum(x, NEARLY_MET);
      double shares = 0;
      for (int i = 0; i < x.length; i++) {
        shares += share(x[i], i, excess, all);
      }
      for (int i = 0; i < x.length && shares > 0; i++) {
        x[i] = clamp(x[i] - excess * (share(x[i], i, excess, all) / shares), i);
      }
    }
  }

  private double share(double entry, int i, double excess, boolean fromBound) {
    if (fromBound) {
      return (excess > 0 ? entry > floors[i] : entry < caps[i]) ? 1 : 0;
    }
    return entry < caps[i] ? entry - floors[i] : 0;
  }

  private double clamp(double entry, int i) {
    return Math.min(Math.max(entry, floors[i]), caps[i]);
  }

  @Override
  double price(double[] h) {
    return knapsack.price(h, 1, widths, mass);
  }

  @Override
  double floor(int i) {
    return floors[i];
  }

  @Override
  public double lower(int i) {
    // What the other coordinates cannot hold.
    return Math.max(floors[i], caps[i] - spare);
  }

  @Override
  public double upper(int i) {
    return caps[i];
  }
}
