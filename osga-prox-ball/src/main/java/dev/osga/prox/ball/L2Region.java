package dev.osga.prox.ball;

import dev.osga.spi.VectorMath;

/** The Euclidean ball. */
final class L2Region extends BallRegion {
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
        x[i] *= 0x1p-32;
      }
      norm = norm(x);
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = x[i] / norm * radius + 0.0;
    }
    pullInside(x);
  }
}
