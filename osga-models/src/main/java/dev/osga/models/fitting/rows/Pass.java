package dev.osga.models.fitting.rows;

import dev.osga.internal.Vectors;
import java.io.Serializable;

/** One sweep over the rows, whose result does not grow with their number. */
public interface Pass extends Serializable {
  /** Returns the length of the sums. All zeros stand for no rows. */
  int length();

  /** Merges one shard's share into the sums. */
  void add(Shard shard, double[] sums);

  /** Returns how many of the last sums are maxima of numbers that are not negative. */
  default int maxima() {
    return 0;
  }

  /** Merges the sums of other rows into the first argument. */
  default void merge(double[] sums, double[] other) {
    int length = length();
    Vectors.add(1, other, sums, 0, length - maxima());
    for (int k = length - maxima(); k < length; k++) {
      sums[k] = Math.max(sums[k], other[k]);
    }
  }

  /**
   * Returns whether {@link #add} moves the shard's multipliers, and so must count exactly once.
   * Where tasks can be retried, run it on a copy of them and keep that. A row's new multiplier
   * depends only on the row, its old one and the pass, so lost ones can be had again by replay.
   */
  default boolean movesMultipliers() {
    return false;
  }
}
