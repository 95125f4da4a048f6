package dev.osga.internal.geometry;

import dev.osga.internal.Vectors;
import java.util.Arrays;

/**
 * One evaluation of {@code f = body + kinks}, where the kinks are the penalty's l1 and group terms
 * and the body is the rest. At every z the body is at least {@code cut + <slope, z - x>} plus the
 * penalty's l2 term of {@code z - x}.
 */
public final class Sample {
  public final double[] x;
  public final double[] slope;

  /** The true objective. */
  public double value;

  /** What quasi-Newton steps minimise: the objective with its loss smoothed. */
  public double merit;

  public double cut;
  public double kinks;

  /** The size of the terms that were blended into this sample, if any, for the allowance. */
  public double magnitude;

  /** The calls of the objective from which the cut comes. */
  public CallWeights calls = CallWeights.NONE;

  public Sample(int dimension) {
    x = new double[dimension];
    slope = new double[dimension];
  }

  public boolean isBlend() {
    return magnitude > 0;
  }

  public void copyFrom(Sample other) {
    Vectors.copy(other.x, x);
    Vectors.copy(other.slope, slope);
    value = other.value;
    merit = other.merit;
    cut = other.cut;
    kinks = other.kinks;
    magnitude = other.magnitude;
    calls = other.calls;
  }

  /** Makes this the empty sum of cuts about the point of {@code origin}. */
  public void clearAbout(Sample origin) {
    value = origin.value;
    merit = origin.merit;
    clearAbout(origin.x, origin.kinks);
  }

  /** The same about any point, at which the kinks have the given value. */
  public void clearAbout(double[] point, double kinksThere) {
    Vectors.copy(point, x);
    Arrays.fill(slope, 0);
    kinks = kinksThere;
    cut = 0;
    magnitude = 0;
    calls = CallWeights.NONE;
  }

  public void scaleCut(double factor) {
    Vectors.scale(factor, slope);
    cut *= factor;
    magnitude *= factor;
    calls = calls.plus(factor, 0, CallWeights.NONE);
  }

  /** Adds {@code weight} times the cut of another sample. */
  public void addCut(double weight, Sample other, Geometry geometry) {
    double shifted = other.cut;
    double size = Math.abs(other.cut) + other.magnitude;
    for (int i = 0; i < x.length; i++) {
      double offset = x[i] - other.x[i];
      double bend = geometry.l2(i) * offset;
      shifted += (other.slope[i] + 0.5 * bend) * offset;
      size += Math.abs(other.slope[i]) * (Math.abs(x[i]) + Math.abs(other.x[i]));
      slope[i] += weight * (other.slope[i] + bend);
    }
    cut += weight * shifted;
    magnitude += weight * size;
    calls = calls.plus(1, weight, other.calls);
  }
}
