package dev.osga.prox.ball;

import dev.osga.spi.Region;
import dev.osga.spi.VectorMath;

/** What follows for any ball from its norm and the dual norm. */
abstract class BallRegion extends Region {
  final double radius;

  BallRegion(int dimension, double radius) {
    super(dimension);
    this.radius = radius;
  }

  abstract double norm(double[] x);

  abstract double dualNorm(double[] h);

  /** Shrinks a point that rounding left outside, so that an objective may rely on the bound. */
  final void pullInside(double[] x) {
    for (double shrink = Math.ulp(1.0); norm(x) > radius; shrink = Math.min(1, 2 * shrink)) {
      for (int i = 0; i < x.length; i++) {
        x[i] *= 1 - shrink;
      }
    }
  }

  @Override
  public final boolean contains(double[] x) {
    return norm(x) - radius <= Ball.SLACK * radius;
  }

  @Override
  public final double lower(int i) {
    return 0 - radius;
  }

  @Override
  public final double upper(int i) {
    return radius;
  }

  @Override
  public final boolean isSeparable(int i) {
    return dimension() == 1 || radius == 0;
  }

  @Override
  public final double linearMinimum(double[] h, double[] origin) {
    double minimum = -radius * dualNorm(h) - VectorMath.dot(h, origin);
    return Double.isNaN(minimum) ? Double.NEGATIVE_INFINITY : Math.min(0, minimum);
  }
}
