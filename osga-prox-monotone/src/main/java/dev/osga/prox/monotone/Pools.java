package dev.osga.prox.monotone;

/**
 * The pool-adjacent-violators algorithm (Ayer, Brunk, Ewing, Reid and Silverman, 1955), in linear
 * time. It minimises a sum of convex terms, one for each coordinate, over monotone sequences (Best,
 * Chakravarti and Ubhaya, 2000): each pool of neighbours takes the value that is best for it alone,
 * and two pools that are not strictly in order become one.
 *
 * <p>The terms are {@code weight * z^2 / 2 - moment * z} between bounds. The bounds must be
 * monotone like the sequence, so that those of a pool stand at its ends.
 */
final class Pools {
  private final boolean rising;
  private final double[] floors;
  private final double[] caps;

  // A stack of pools. Pool p holds the coordinates from starts[p] up to starts[p + 1].
  private final int[] starts;
  private final double[] weights;
  private final double[] moments;
  private final double[] values;
  private int count;

  /** Keeps the bounds without a copy, and reads them as coordinates are added. */
  Pools(boolean rising, double[] floors, double[] caps) {
    this.rising = rising;
    this.floors = floors;
    this.caps = caps;
    starts = new int[floors.length + 1];
    weights = new double[floors.length];
    moments = new double[floors.length];
    values = new double[floors.length];
  }

  /** Starts a new sequence at the given coordinate. */
  void startAt(int first) {
    count = 0;
    starts[0] = first;
  }

  /** Adds the next coordinate, with the term {@code weight * (z - target)^2 / 2}. */
  void addSquare(double target, double weight) {
    add(weight, weight * target, target);
  }

  /** Adds the next coordinate, with the term {@code slope * z}. */
  void addLinear(double slope) {
    add(0, -slope, minimizer(0, -slope));
  }

  private void add(double weight, double moment, double minimizer) {
    int last = starts[count];
    double value = Math.min(Math.max(minimizer, floors[last]), caps[last]);
    while (count > 0 && (rising ? values[count - 1] >= value : values[count - 1] <= value)) {
      count--;
      weight += weights[count];
      moment += moments[count];
      // The new value lies between the old ones. Saying so keeps a tie exact.
      double low = Math.max(rising ? value : values[count], floors[rising ? last : starts[count]]);
      double high = Math.min(rising ? values[count] : value, caps[rising ? starts[count] : last]);
      value = Math.min(Math.max(minimizer(weight, moment), low), high);
    }
    weights[count] = weight;
    moments[count] = moment;
    values[count] = value;
    starts[++count] = last + 1;
  }

  /** Returns the least minimiser of a term without bounds; that of a linear term is infinite. */
  private static double minimizer(double weight, double moment) {
    return weight == 0 && moment == 0 ? Double.NEGATIVE_INFINITY : moment / weight;
  }

  int count() {
    return count;
  }

  int start(int pool) {
    return starts[pool];
  }

  int end(int pool) {
    return starts[pool + 1];
  }

  double value(int pool) {
    return values[pool];
  }
}
