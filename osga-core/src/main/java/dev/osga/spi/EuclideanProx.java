package dev.osga.spi;

import dev.osga.internal.Vectors;
import dev.osga.internal.domain.Defaults;
import java.util.stream.IntStream;

/** {@code Q(z) = q0 + |z - c|^2 / 2} on any region, through its projection. */
final class EuclideanProx extends ProxFunction implements Defaults.Prox {
  /** A projection that shrinks a point to this share has lost three digits. */
  private static final double CANCELLATION = 1e-3;

  private final Region region;
  private final boolean separable;

  EuclideanProx(Region region, double[] center, double q0) {
    super(center, q0);
    this.region = region;
    separable = IntStream.range(0, region.dimension()).allMatch(region::isSeparable);
  }

  @Override
  public Region region() {
    return region;
  }

  @Override
  public double value(double[] z) {
    double[] center = center();
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      double offset = z[i] - center[i];
      sum += offset * offset;
    }
    return q0() + 0.5 * sum;
  }

  @Override
  public void gradient(double[] z, double[] gradient) {
    double[] center = center();
    for (int i = 0; i < z.length; i++) {
      gradient[i] = z[i] - center[i];
    }
  }

  @Override
  public void minimize(double[] h, double e, double[] u) {
    double[] center = center();
    for (int i = 0; i < u.length; i++) {
      u[i] = center[i] - h[i] / e;
    }
    if (separable) {
      region.project(u);
      return;
    }
    // A textbook projection of a far point is off by the rounding of its input. The slope times
    // that error would pass for progress, so project again from nearby.
    double before;
    double after = Vectors.norm(u);
    do {
      before = after;
      region.project(u);
      after = Vectors.norm(u);
    } while (after < CANCELLATION * before);
  }

  @Override
  double reach() {
    // Clamping is exact at any distance.
    return separable ? Double.POSITIVE_INFINITY : super.reach();
  }
}
