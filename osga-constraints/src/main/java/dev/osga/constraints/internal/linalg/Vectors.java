package dev.osga.constraints.internal.linalg;

import dev.osga.spi.VectorMath;
import java.util.Arrays;

/** Arithmetic on arrays. */
public final class Vectors {
  /** The spacing of doubles at 1. */
  public static final double EPSILON = 0x1p-52;

  private Vectors() {}

  public static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }

  public static double[] concat(double[] first, double... second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** Adds {@code factor * x} to {@code sum}, which may be longer than x. */
  public static void add(double factor, double[] x, double[] sum) {
    for (int i = 0; i < x.length; i++) {
      sum[i] += factor * x[i];
    }
  }

  public static double[] times(double factor, double[] x) {
    double[] product = new double[x.length];
    add(factor, x, product);
    return product;
  }

  public static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    add(-1, b, difference);
    return difference;
  }

  /** Returns the sum of {@code |a_i b_i|}, to which the rounding of a dot product is relative. */
  public static double absDot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] * b[i]);
    }
    return sum;
  }

  /** Returns the largest magnitude, or NaN if an entry is NaN. */
  public static double maxNorm(double[] x) {
    double largest = 0;
    for (double entry : x) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  public static double norm(double[] x) {
    return VectorMath.norm(x, 0, x.length);
  }

  public static boolean isFinite(double[] x) {
    return Double.isFinite(maxNorm(x));
  }

  public static double clamp(double value, double lower, double upper) {
    return value < lower ? lower : value > upper ? upper : value;
  }
}
