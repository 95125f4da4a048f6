package dev.osga.benchmarks.problem;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Plain vector arithmetic. */
public final class Points {
  private Points() {}

  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] x = new double[length];
    Arrays.setAll(x, entry);
    return x;
  }

  public static double[] filled(int length, double value) {
    return of(length, i -> value);
  }

  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** Returns the index of the largest entry, or of the first of several. */
  public static int largest(double[] x) {
    int top = 0;
    for (int i = 1; i < x.length; i++) {
      top = x[i] > x[top] ? i : top;
    }
    return top;
  }

  public static double l1Norm(double[] x) {
    double sum = 0;
    for (double v : x) {
      sum += Math.abs(v);
    }
    return sum;
  }
}
