package dev.osga.prox.ball;

import dev.osga.spi.VectorMath;
import dev.osga.spi.WeightedProjection;

/** The Euclidean ball. */
final class L2Region extends BallRegion {
  /** The relative error of a computed norm. */
  private static final double ROUNDING = 0x1p-50;

  /** A power of two that brings the norm of any finite array back into range. */
  private static final double AGAINST_OVERFLOW = 0x1p-32;

  /** A safeguard: scales that are many orders apart take a few steps for each order. */
  private static final int MAX_NEWTON_STEPS = 200;

  L2Region(int dimension, double radius) {
    super(dimension, radius);
  }

  @Override
  double norm(double[] x) {
    return VectorMath.norm(x, 0, x.length);
  }

  @Override
  double dualNorm(double[] h) {
    return norm(h);
  }

  @Override
  public void project(double[] x) {
    double norm = norm(x);
    if (norm <= radius) {
      return;
    }
    if (norm == Double.POSITIVE_INFINITY) {
      // Finite entries can have a norm that is not.
      for (int i = 0; i < x.length; i++) {
        x[i] *= AGAINST_OVERFLOW;
      }
      norm = norm(x);
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = x[i] / norm * radius + 0.0;
    }
    pullInside(x);
  }

  @Override
  public WeightedProjection weightedProjection() {
    double[] z = new double[dimension()];
    return (x, scales) -> project(x, scales, z);
  }

  /**
   * The answer is {@code z_i = x_i / (1 + t scales_i)} for a multiplier t. As 1 / |z| is concave in
   * t, Newton's method climbs to it from 0, as in the trust-region step of More and Sorensen
   * (1983).
   */
  private void project(double[] x, double[] scales, double[] z) {
    System.arraycopy(x, 0, z, 0, z.length);
    double t = 0;
    double norm = norm(z);
    for (int step = 0; step < MAX_NEWTON_STEPS && norm > radius * (1 + ROUNDING); step++) {
      double rate = 0;
      for (int i = 0; i < z.length; i++) {
        rate += (z[i] / norm) * (z[i] / norm) / (t + 1 / scales[i]);
      }
      double next = t + (norm / radius - 1) / rate;
      if (!(next > t && Double.isFinite(next))) {
        break;
      }
      t = next;
      for (int i = 0; i < z.length; i++) {
        z[i] = x[i] / (1 + t * scales[i]);
      }
      norm = norm(z);
    }
    System.arraycopy(z, 0, x, 0, z.length);
    project(x);
  }
}
