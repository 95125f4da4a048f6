package dev.osga.internal.domain;

import dev.osga.spi.ProxFunction;

/** A prox function moved with its region. Gamma is written about the centre, so it stays. */
final class TranslatedProx extends ProxFunction {
  private final ShiftedRegion region;
  private final ProxFunction inner;

  TranslatedProx(ShiftedRegion region, ProxFunction inner, double[] center) {
    super(center, inner.q0());
    this.region = region;
    this.inner = inner;
  }

  @Override
  public double value(double[] z) {
    return inner.value(region.toInner(z));
  }

  @Override
  public void gradient(double[] z, double[] gradient) {
    inner.gradient(region.toInner(z), gradient);
  }

  @Override
  public void minimize(double[] h, double e, double[] u) {
    inner.minimize(h, e, u);
    region.toOuter(u);
  }

  @Override
  public double norm(double[] v) {
    return inner.norm(v);
  }

  @Override
  public double solve(double gamma, double[] h, double[] u) {
    double factor = inner.solve(gamma, h, u);
    region.toOuter(u);
    return factor;
  }
}
