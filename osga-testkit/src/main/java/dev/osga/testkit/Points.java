package dev.osga.testkit;

import dev.osga.spi.VectorMath;
import java.util.Arrays;

/** Vector arithmetic that returns new arrays. */
final class Points {
  private Points() {}

  /** Returns {@code x + factor * direction}. */
  static double[] step(double[] x, double factor, double[] direction) {
    double[] result = new double[x.length];
    Arrays.setAll(result, i -> x[i] + factor * direction[i]);
    return result;
  }

  static double[] minus(double[] a, double[] b) {
    return step(a, -1, b);
  }

  static double[] times(double factor, double[] x) {
    return step(new double[x.length], factor, x);
  }

  /** Returns the point that share of the way from a to b, never past either in any coordinate. */
  static double[] between(double[] a, double share, double[] b) {
    double[] result = step(a, share, minus(b, a));
    Arrays.setAll(
        result, i -> Math.min(Math.max(result[i], Math.min(a[i], b[i])), Math.max(a[i], b[i])));
    return result;
  }

  static double norm(double[] x) {
    return VectorMath.norm(x, 0, x.length);
  }

  static double distance(double[] a, double[] b) {
    return norm(minus(a, b));
  }

  /** Returns {@code <h, z - origin>}. */
  static double rise(double[] h, double[] z, double[] origin) {
    return VectorMath.dot(h, minus(z, origin));
  }

  static boolean isFinite(double[] x) {
    return Arrays.stream(x).allMatch(Double::isFinite);
  }

  /** Returns an output array in which an entry that is not written shows. */
  static double[] unwritten(int length) {
    double[] result = new double[length];
    Arrays.fill(result, Double.NaN);
    return result;
  }
}
