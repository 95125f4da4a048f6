package dev.osga.models.fitting;

import java.util.Arrays;

/** The pass that counts residuals by size, in bins a quarter of an octave wide. */
record KinkDensity(Frame frame, Point point, double unit) implements Pass {
  /** The density is the mean over this share of the rows, those nearest to the kink. */
  private static final double NEAREST = 0.1;

  private static final int PER_OCTAVE = 4;
  private static final int OCTAVES_BELOW_UNIT = 24;
  private static final int BINS = (OCTAVES_BELOW_UNIT + 2) * PER_OCTAVE;

  /**
   * Returns the share of the rows per unit of residual at the kink, or 0 if they are piled up on it
   * or all far from it.
   */
  static double estimate(Shards rows, LinearProblem problem, Point point) {
    double unit = problem.frame.loss().isClassifier() ? 1 : problem.moments.targetDeviation;
    double[] counts = rows.reduce(new KinkDensity(problem.frame, point, unit));
    double total = Arrays.stream(counts).sum();
    double count = counts[0];
    int bin = 0;
    while (count < NEAREST * total) {
      count += counts[++bin];
    }
    if (bin == 0 || bin == BINS - 1) {
      return 0;
    }
    double octave = Math.scalb(unit, bin / PER_OCTAVE - OCTAVES_BELOW_UNIT);
    double upperEnd = octave * (1 + (bin % PER_OCTAVE + 1.0) / PER_OCTAVE);
    return count / total / (2 * upperEnd);
  }

  @Override
  public int length() {
    return BINS;
  }

  @Override
  public void add(Shard shard, double[] counts) {
    shard.sweep(
        frame,
        point,
        (block, row, tile) -> {
          for (int i = 0; i < tile.size; i++) {
            double size = Math.abs(tile.prediction[i] - tile.target[i]) / unit;
            counts[bin(size)] += tile.weight[i] > 0 ? 1 : 0;
          }
        });
  }

  /** The exponent and the two leading bits of a double count its quarters of an octave. */
  private static int bin(double size) {
    long quarters = (Double.doubleToLongBits(size) >>> 50) - (Double.doubleToLongBits(1) >>> 50);
    return (int) Math.max(0, Math.min(BINS - 1, quarters + OCTAVES_BELOW_UNIT * PER_OCTAVE));
  }
}
