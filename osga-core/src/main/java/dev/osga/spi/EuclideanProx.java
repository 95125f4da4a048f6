package dev.osga.spi;

/** {@code Q(z) = q0 + |z - c|^2 / 2} on any region, through its projection. */
final class EuclideanProx extends ProxFunction {
  private final Region region;

  EuclideanProx(Region region, double[] center, double q0) {
    super(center, q0);
    this.region = region;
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
    region.project(u);
  }
}
