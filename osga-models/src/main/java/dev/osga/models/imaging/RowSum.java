package dev.osga.models.imaging;

import dev.osga.internal.Vectors;
import java.util.Arrays;

/**
 * Adds up weighted slices of arrays. Java 17 vectorises a loop only if all its arrays share one
 * index, so the slices are first copied, four at a time, into arrays that stay in the cache.
 */
final class RowSum {
  private static final int BATCH = 4;

  private final double[] sum;
  private final double[][] slices;
  private final double[] weights = new double[BATCH];
  private int pending;

  RowSum(int length) {
    this.sum = new double[length];
    this.slices = new double[BATCH][length];
  }

  void clear() {
    Arrays.fill(sum, 0);
  }

  void add(double weight, double[] source, int offset) {
    if (weight == 0) {
      return;
    }
    System.arraycopy(source, offset, slices[pending], 0, sum.length);
    weights[pending++] = weight;
    if (pending == BATCH) {
      addBatch(sum, slices[0], slices[1], slices[2], slices[3]);
      pending = 0;
    }
  }

  /** Returns the sum since {@link #clear}, in an array that this object goes on using. */
  double[] total() {
    for (int k = 0; k < pending; k++) {
      Vectors.add(weights[k], slices[k], sum);
    }
    pending = 0;
    return sum;
  }

  private void addBatch(double[] to, double[] a, double[] b, double[] c, double[] d) {
    double wa = weights[0];
    double wb = weights[1];
    double wc = weights[2];
    double wd = weights[3];
    for (int i = 0; i < to.length; i++) {
      to[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }
}
