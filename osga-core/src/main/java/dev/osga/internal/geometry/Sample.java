package dev.osga.internal.geometry;

import dev.osga.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

  public Standing standing = Standing.FREE;

  /** In a blend, the summed sizes of the terms of each entry of the slope. */
  public double[] slopeTerms = {};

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
    standing = other.standing;
    if (other.isBlend()) {
      slopeTerms = slopeTerms.length > 0 ? slopeTerms : new double[x.length];
      Vectors.copy(other.slopeTerms, slopeTerms);
    }
  }

  /** Returns the value plus the price of any violation. */
  public double pricedValue() {
    return value + standing.price();
  }

  /** Returns by how much rounding may have changed an entry of the slope of a blend. */
  public double slopeError(int i) {
    return isBlend() ? Vectors.FEW_ROUNDINGS * slopeTerms[i] : 0;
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
    slopeTerms = slopeTerms.length > 0 ? slopeTerms : new double[x.length];
    Arrays.fill(slopeTerms, 0);
    kinks = kinksThere;
    cut = 0;
    magnitude = 0;
    calls = CallWeights.NONE;
  }

  public void scaleCut(double factor) {
    Vectors.scale(factor, slope);
    Vectors.scale(factor, slopeTerms);
    cut *= factor;
    magnitude *= factor;
    calls = calls.plus(factor, 0, CallWeights.NONE);
  }

  /** Adds {@code weight} times the cut of another sample. */
  public void addCut(double weight, Sample other, Geometry geometry) {
    add(weight, other, geometry);
  }

  /** Adds a multiple of an affine function that is not positive at any feasible point. */
  public void addHalfSpace(double multiplier, Sample other) {
    add(multiplier, other, null);
  }

  private void add(double weight, Sample other, @Nullable Geometry curved) {
    boolean nested = other.isBlend();
    double shifted = other.cut;
    double size = Math.abs(other.cut) + other.magnitude;
    for (int i = 0; i < x.length; i++) {
      double offset = x[i] - other.x[i];
      double bend = curved == null ? 0 : curved.l2(i) * offset;
      double terms = nested ? other.slopeTerms[i] : Math.abs(other.slope[i]);
      shifted += (other.slope[i] + 0.5 * bend) * offset;
      size += terms * (Math.abs(x[i]) + Math.abs(other.x[i]));
      slope[i] += weight * (other.slope[i] + bend);
      slopeTerms[i] += weight * (terms + Math.abs(bend));
    }
    cut += weight * shifted;
    magnitude += weight * size;
    calls = calls.plus(1, weight, other.calls);
  }

  /**
   * Lessens the slopes that press on a bound over so many times harder than any free one, which
   * keeps the cut valid on the domain.
   */
  public void softenAtBounds(Geometry geometry, Scaling scaling, double mostPressure) {
    double free = 0;
    for (int i = 0; i < x.length; i++) {
      if (!pressesOnBound(geometry, i)) {
        free = Math.max(free, Math.abs(slope[i]) * Math.sqrt(scaling.inverse(i)));
      }
    }
    for (int i = 0; free > 0 && i < x.length; i++) {
      if (pressesOnBound(geometry, i)) {
        double most = mostPressure * free / Math.sqrt(scaling.inverse(i)) + geometry.l1(i);
        slope[i] = Vectors.clamp(slope[i], -most, most);
      }
    }
  }

  private boolean pressesOnBound(Geometry geometry, int i) {
    return x[i] == (slope[i] > 0 ? geometry.lower(i) : geometry.upper(i));
  }
}
