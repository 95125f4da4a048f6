package dev.osga.prox.simplex;

/** Multipliers of a fixed sum over bounded coordinates, found without sorting. */
final class Knapsack {
  /** Knuth's linear congruential generator for MMIX, which picks the pivots. */
  private static final long MULTIPLIER = 6364136223846793005L;

  private static final long INCREMENT = 1442695040888963407L;

  /** The coordinates that are still undecided. */
  private final int[] open;

  Knapsack(int dimension) {
    open = new int[dimension];
  }

  /**
   * Returns the least of the costs {@code sign * values[i]} such that the coordinates which cost no
   * more have caps of at least {@code sum} in all. This is quickselect with weights.
   */
  double price(double[] values, double sign, double[] caps, double sum) {
    int count = openAll();
    double needed = sum;
    // The pivots are pseudo-random, but the same in each call, so that results repeat.
    long state = 1;
    while (true) {
      state = state * MULTIPLIER + INCREMENT;
      double pivot = sign * values[open[(int) ((state >>> 33) % count)]];
      double cheaper = 0;
      double equal = 0;
      for (int k = 0; k < count; k++) {
        double cost = sign * values[open[k]];
        cheaper += cost < pivot ? caps[open[k]] : 0;
        equal += cost == pivot ? caps[open[k]] : 0;
      }
      boolean down = cheaper >= needed;
      if (!down && cheaper + equal >= needed) {
        return pivot;
      }
      needed -= down ? 0 : cheaper + equal;
      int kept = 0;
      for (int k = 0; k < count; k++) {
        double cost = sign * values[open[k]];
        if (down ? cost < pivot : cost > pivot) {
          open[kept++] = open[k];
        }
      }
      if (kept == 0) {
        return pivot;
      }
      count = kept;
    }
  }

  /**
   * Returns a t with {@code sum_i clamp(values[i] - t, lower[i], upper[i]) = sum}, by the variable
   * fixing of Bitran and Hax (1981): solve without bounds, then fix the side that is violated more.
   */
  double threshold(double[] values, double[] lower, double[] upper, double sum) {
    int count = openAll();
    double remaining = sum;
    while (true) {
      double total = 0;
      for (int k = 0; k < count; k++) {
        total += values[open[k]];
      }
      double t = (total - remaining) / count;
      double under = 0;
      double over = 0;
      for (int k = 0; k < count; k++) {
        int i = open[k];
        double entry = values[i] - t;
        under += Math.max(0, lower[i] - entry);
        over += Math.max(0, entry - upper[i]);
      }
      if (!(under > over || under < over)) {
        return t;
      }
      double[] bounds = under > over ? lower : upper;
      double inwards = under > over ? 1 : -1;
      int kept = 0;
      for (int k = 0; k < count; k++) {
        int i = open[k];
        boolean inside = inwards * (values[i] - t) > inwards * bounds[i];
        open[kept] = i;
        kept += inside ? 1 : 0;
        remaining -= inside ? 0 : bounds[i];
      }
      if (kept == 0 || kept == count) {
        return t;
      }
      count = kept;
    }
  }

  private int openAll() {
    for (int i = 0; i < open.length; i++) {
      open[i] = i;
    }
    return open.length;
  }
}
