package dev.osga.solver;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Vector arithmetic and random draws that share no code with the solver. */
final class Numbers {
  static final double EPSILON = 0x1p-52;

  private Numbers() {}

  static double[] vector(int length, IntToDoubleFunction entry) {
    double[] vector = new double[length];
    Arrays.setAll(vector, entry);
    return vector;
  }

  static double[] filled(int length, double value) {
    return vector(length, i -> value);
  }

  static double[] times(double factor, double[] x) {
    return vector(x.length, i -> factor * x[i]);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double absDot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] * b[i]);
    }
    return sum;
  }

  static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  static double l1Norm(double[] x) {
    return absDot(x, filled(x.length, 1));
  }

  static double distance(double[] a, double[] b) {
    return norm(vector(a.length, i -> a[i] - b[i]));
  }

  static double[] gaussian(int length, SplittableRandom random) {
    return vector(length, i -> random.nextGaussian());
  }

  /** Returns a power of ten whose exponent is uniform between the two given. */
  static double magnitude(double lowest, double highest, SplittableRandom random) {
    return Math.pow(10, lowest + (highest - lowest) * random.nextDouble());
  }

  @SafeVarargs
  static <T> T oneOf(SplittableRandom random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
