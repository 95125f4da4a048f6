package dev.osga.constraints.internal.qp;

import dev.osga.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What Farkas multipliers and rays have in common: they are exact only up to noise. */
public final class Certificates {
  /** A certificate may rest on changing each coefficient by this share, for rounding. */
  public static final double PERTURBATION = 1e-10;

  /** Entries below these shares of the largest are tried as noise; few make a clear tale. */
  private static final double[] NOISE_LEVELS = {1e-3, 1e-5, 1e-7, 1e-9, 1e-11, 0};

  private Certificates() {}

  /** Returns copies of a vector with ever fewer of its small entries, so weighted, set to 0. */
  public static List<double[]> denoised(double[] vector, IntToDoubleFunction weight) {
    return Arrays.stream(NOISE_LEVELS).mapToObj(level -> without(level, vector, weight)).toList();
  }

  /** Returns a copy without the entries that, so weighted, are below a share of the largest. */
  public static double[] without(double share, double[] vector, IntToDoubleFunction weight) {
    double[] sizes = new double[vector.length];
    Arrays.setAll(sizes, i -> Math.abs(vector[i]) * weight.applyAsDouble(i));
    double noise = share * Vectors.maxNorm(sizes);
    Arrays.setAll(sizes, i -> sizes[i] > noise ? vector[i] : 0);
    return sizes;
  }
}
