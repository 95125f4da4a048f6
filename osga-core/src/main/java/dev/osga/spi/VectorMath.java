package dev.osga.spi;

import dev.osga.internal.Vectors;
import dev.osga.internal.domain.WeightedSimplex;
import org.jspecify.annotations.Nullable;

/** Building blocks for projections. None allocates, and each takes time linear in the length. */
public final class VectorMath {
  private VectorMath() {}

  /** Returns the inner product of two vectors of one length. */
  public static double dot(double[] a, double[] b) {
    return Vectors.dot(a, b);
  }

  /**
   * Returns the Euclidean norm of the entries from {@code from} up to but without {@code to}. Their
   * squares may overflow or underflow without harm.
   */
  public static double norm(double[] x, int from, int to) {
    return Vectors.norm(x, from, to);
  }

  /** Returns the l1 norm, to one rounding however long x is (compensated summation). */
  public static double l1Norm(double[] x) {
    double sum = 0;
    double lost = 0;
    for (double entry : x) {
      double term = Math.abs(entry);
      double next = sum + term;
      double added = next - sum;
      lost += (sum - (next - added)) + (term - added);
      sum = next;
    }
    return Double.isFinite(sum) ? sum + lost : sum;
  }

  /**
   * Returns the t with {@code sum_i max(values[i] - t, 0) = budget + weight * t}, by Michelot's
   * method (1986). Each pass halves either the candidates or the error, so doubles allow only a
   * bounded number of full passes.
   *
   * @param values the first {@code count} entries are read, and then overwritten
   * @param count how many values there are; positive if the weight is 0
   * @param budget positive if the weight is 0
   * @param weight not negative
   */
  public static double threshold(double[] values, int count, double budget, double weight) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += values[i];
    }
    int left = count;
    while (true) {
      double t = (total - budget) / (left + weight);
      int kept = 0;
      // Whether a value stays is a toss-up, so a branch on it would often be mispredicted.
      for (int i = 0; i < left; i++) {
        double value = values[i];
        values[kept] = value;
        kept += value > t ? 1 : 0;
      }
      total = 0;
      for (int i = 0; i < kept; i++) {
        total += values[i];
      }
      if (kept == left || kept + weight == 0) {
        return t;
      }
      left = kept;
    }
  }

  /**
   * Replaces x by the nearest nonnegative vector with the given sum. The sum is met to a few
   * roundings however far out x was, and a vector that already meets it so is left alone.
   *
   * @param x a finite vector
   * @param sum positive and finite
   * @param scratch as long as x
   */
  public static void projectOnSimplex(double[] x, double sum, double[] scratch) {
    double largest = x[0];
    double smallest = x[0];
    for (double entry : x) {
      largest = entry > largest ? entry : largest;
      smallest = entry < smallest ? entry : smallest;
    }
    // A sum that is short only by rounding must not be spread over the zeros.
    if (smallest < 0 || Math.abs(l1Norm(x) - sum) > 64 * Vectors.EPSILON * sum) {
      // Entries more than the sum below the largest end at 0; the others keep their digits when
      // measured from the largest.
      int count = 0;
      for (int i = 0; i < x.length; i++) {
        x[i] = (x[i] - largest) / sum;
        if (x[i] > -1) {
          scratch[count++] = x[i];
        }
      }
      double t = threshold(scratch, count, 1, 0);
      for (int i = 0; i < x.length; i++) {
        x[i] = x[i] > t ? (x[i] - t) * sum : 0;
      }
      spreadExcess(x, sum);
    }
    double total = l1Norm(x);
    boolean met = Math.abs(total - sum) <= 4 * Vectors.EPSILON * sum;
    for (int i = 0; i < x.length; i++) {
      // A vertex is exact.
      x[i] = x[i] >= sum || x[i] == total ? sum : met ? x[i] : x[i] / total * sum;
    }
  }

  /**
   * Replaces x by the nearest nonnegative vector with the given sum, in the norm of a {@link
   * WeightedProjection}. The sum is met only to the rounding of adding it up, so follow this with
   * the Euclidean projection.
   *
   * @param x a finite vector
   * @param scales positive and finite
   * @param upper a bound for each entry, which add up to at least the sum; or null for none
   * @param sum positive and finite
   */
  public static void projectOnSimplexWeighted(
      double[] x, double[] scales, double @Nullable [] upper, double sum) {
    WeightedSimplex.project(x, scales, upper, sum);
  }

  /** Corrects the threshold, whose rounding error each positive entry repeats. */
  private static void spreadExcess(double[] x, double sum) {
    double excess = l1Norm(x) - sum;
    if (Math.abs(excess) > 4 * Vectors.EPSILON * sum) {
      int support = 0;
      for (double entry : x) {
        support += entry > 0 ? 1 : 0;
      }
      double shift = excess / support;
      for (int i = 0; i < x.length; i++) {
        x[i] = x[i] > 0 && x[i] > shift ? x[i] - shift : 0;
      }
    }
  }
}
