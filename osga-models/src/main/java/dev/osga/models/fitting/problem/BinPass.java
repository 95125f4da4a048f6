package dev.osga.models.fitting.problem;

import dev.osga.models.fitting.rows.Pass;

/** A pass whose sums are bins, each with the weight, the total and the range of some numbers. */
interface BinPass extends Pass {
  int WEIGHT = 0;
  int TOTAL = 1;
  int LEAST = 2;
  int GREATEST = 3;

  /** The entries of one bin. */
  int FIELDS = 4;

  /** Adds numbers to the bin that begins at this entry, unless they weigh nothing. */
  static void include(
      double[] bins, int at, double weight, double total, double least, double greatest) {
    if (weight > 0) {
      // The branches are seldom taken, and so are several times as fast as Math.max.
      if (least < bins[at + LEAST] || bins[at + WEIGHT] == 0) {
        bins[at + LEAST] = least;
      }
      if (greatest > bins[at + GREATEST] || bins[at + WEIGHT] == 0) {
        bins[at + GREATEST] = greatest;
      }
      bins[at + WEIGHT] += weight;
      bins[at + TOTAL] += total;
    }
  }

  @Override
  default void merge(double[] bins, double[] other) {
    for (int at = 0; at < length(); at += FIELDS) {
      include(
          bins, at, other[at + WEIGHT], other[at + TOTAL], other[at + LEAST], other[at + GREATEST]);
    }
  }
}
