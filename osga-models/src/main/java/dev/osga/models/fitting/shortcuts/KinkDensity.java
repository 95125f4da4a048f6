package dev.osga.models.fitting.shortcuts;

import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.fitting.rows.TilePass;
import java.util.Arrays;

/** Finds how densely residuals lie about a kink, from bins a quarter of an octave wide. */
final class KinkDensity {
  /** The density is the mean over this share of the rows, those nearest to the kink. */
  private static final double NEAREST = 0.1;

  /** If they are spread evenly, twice that share reaches four times as far as half of it. */
  private static final double LEAST_WIDENING = 1.8;

  /** The density times the mean residual is 0.3 for normal noise, and large for a cluster. */
  private static final double MOST_PEAKED = 10;

  private static final int PER_OCTAVE = 4;
  private static final int OCTAVES_BELOW_UNIT = 24;
  private static final int BINS = (OCTAVES_BELOW_UNIT + 4) * PER_OCTAVE;

  private KinkDensity() {}

  /**
   * Returns the share of the rows per unit of residual at the kink, or 0 if that means nothing
   * because they lie in clusters, as those of whole numbers do.
   */
  static double estimate(Shards rows, LinearProblem problem, Point point) {
    double unit = problem.format.loss().isClassifier() ? 1 : problem.moments.targetDeviation;
    double[] sums = rows.reduce(counting(problem.format, point, unit));
    double[] upTo = Arrays.copyOf(sums, BINS);
    for (int bin = 1; bin < BINS; bin++) {
      upTo[bin] += upTo[bin - 1];
    }
    double total = upTo[BINS - 1];
    int inner = firstToReach(NEAREST / 2 * total, upTo);
    int middle = firstToReach(NEAREST * total, upTo);
    int outer = firstToReach(2 * NEAREST * total, upTo);
    double density = upTo[middle] / total / (2 * upperEnd(middle));
    boolean even =
        inner > 0
            && upperEnd(outer) >= LEAST_WIDENING * upperEnd(inner)
            && density * sums[BINS] / total <= MOST_PEAKED;
    return even ? density / unit : 0;
  }

  private static int firstToReach(double count, double[] upTo) {
    int bin = 0;
    while (upTo[bin] < count) {
      bin++;
    }
    return bin;
  }

  /** The counts are followed by the sum of the sizes, in the unit. */
  private static Pass counting(RowFormat format, Point point, double unit) {
    return new TilePass(
        format,
        point,
        BINS + 1,
        (block, tile, sums) -> {
          for (int i = 0; i < tile.size; i++) {
            if (tile.weight[i] > 0) {
              double size = Math.abs(tile.prediction[i] - tile.target[i]) / unit;
              sums[bin(size)]++;
              sums[BINS] += size;
            }
          }
        });
  }

  /** The exponent and the two leading bits of a double count its quarters of an octave. */
  private static int bin(double size) {
    long quarters = (Double.doubleToLongBits(size) >>> 50) - (Double.doubleToLongBits(1) >>> 50);
    return (int) Math.max(0, Math.min(BINS - 1, quarters + OCTAVES_BELOW_UNIT * PER_OCTAVE));
  }

  private static double upperEnd(int bin) {
    return Math.scalb(
        1 + (bin % PER_OCTAVE + 1.0) / PER_OCTAVE, bin / PER_OCTAVE - OCTAVES_BELOW_UNIT);
  }
}
