package dev.osga.internal;

import java.util.Arrays;

/** Loops over vectors. Sums use several accumulators because the JIT keeps their order. */
public final class Vectors {
  /** The spacing of doubles at 1. */
  public static final double EPSILON = 0x1p-52;

  /**
   * The allowance for rounding in a bound, as a share of the summed sizes of its terms. It covers
   * the objective's own rounding and the few sums and blends that follow.
   */
  public static final double ROUNDING = 64 * EPSILON;

  /** The relative error that a short calculation may have. */
  public static final double FEW_ROUNDINGS = 8 * EPSILON;

  /** Sums of squares between this and its inverse have lost nothing to underflow or overflow. */
  private static final double SAFE_SQUARES = 1e280;

  private Vectors() {}

  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  public static double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns {@code <h, x - origin>}. */
  public static double dotFrom(double[] h, double[] x, double[] origin) {
    double s0 = 0;
    double s1 = 0;
    int i = 0;
    for (; i < h.length - 1; i += 2) {
      s0 += h[i] * (x[i] - origin[i]);
      s1 += h[i + 1] * (x[i + 1] - origin[i + 1]);
    }
    return i < h.length ? s0 + s1 + h[i] * (x[i] - origin[i]) : s0 + s1;
  }

  /** Returns the sum of {@code |a_i b_i|}: the size of the terms whose rounding a dot carries. */
  public static double absDot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] * b[i]);
    }
    return sum;
  }

  public static double norm(double[] x) {
    return norm(x, 0, x.length);
  }

  /** Returns the Euclidean norm of a range, without overflow or underflow. */
  public static double norm(double[] x, int from, int to) {
    double squares = dot(x, x, from, to);
    if (squares > 1 / SAFE_SQUARES && squares < SAFE_SQUARES) {
      return Math.sqrt(squares);
    }
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(x[i]));
    }
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (x[i] / largest) * (x[i] / largest);
    }
    return largest * Math.sqrt(sum);
  }

  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  /** Adds {@code factor * x} to y. */
  public static void add(double factor, double[] x, double[] y) {
    add(factor, x, y, 0, y.length);
  }

  public static void add(double factor, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Writes {@code x + factor * direction}. */
  public static void step(double[] x, double factor, double[] direction, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] + factor * direction[i];
    }
  }

  /** Writes {@code from + share * (to - from)}. */
  public static void blend(double[] from, double share, double[] to, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = from[i] + share * (to[i] - from[i]);
    }
  }

  public static void scale(double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  public static boolean isFinite(double[] x) {
    return Double.isFinite(dot(x, x)) || firstNonFinite(x) < 0;
  }

  /** Returns the first index whose entry is NaN or infinite, or -1. */
  public static int firstNonFinite(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(x[i])) {
        return i;
      }
    }
    return -1;
  }

  public static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }

  public static double[] times(double factor, double[] x) {
    double[] product = x.clone();
    scale(factor, product);
    return product;
  }

  public static double[] sum(double[] a, double[] b) {
    double[] sum = a.clone();
    add(1, b, sum);
    return sum;
  }

  public static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    add(-1, b, difference);
    return difference;
  }

  /** Returns the largest magnitude, or NaN if an entry is NaN. */
  public static double maxNorm(double[] x) {
    double largest = 0;
    for (double entry : x) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  public static double clamp(double value, double lower, double upper) {
    return value < lower ? lower : value > upper ? upper : value;
  }
}
