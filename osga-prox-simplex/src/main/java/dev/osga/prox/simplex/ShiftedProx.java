package dev.osga.prox.simplex;

import dev.osga.spi.ProxFunction;

/**
 * Removes the constant part of each slope before another prox function sees it. That part has no
 * effect on the set, but times the rounding of the sum it would swamp what does.
 */
final class ShiftedProx extends ProxFunction {
  private final SumRegion region;
  private final ProxFunction bare;
  private final double[] shifted;

  ShiftedProx(SumRegion region, ProxFunction bare) {
    super(bare.center(), bare.q0());
    this.region = region;
    this.bare = bare;
    shifted = new double[region.dimension()];
  }

  @Override
  public double value(double[] z) {
    return bare.value(z);
  }

  @Override
  public void gradient(double[] z, double[] gradient) {
    bare.gradient(z, gradient);
  }

  @Override
  public double norm(double[] v) {
    return bare.norm(v);
  }

  @Override
  public void minimize(double[] h, double e, double[] u) {
    bare.minimize(shift(h), e, u);
  }

  @Override
  public double solve(double gamma, double[] h, double[] u) {
    return bare.solve(gamma, shift(h), u);
  }

  private double[] shift(double[] h) {
    double price = region.price(h);
    for (int i = 0; i < h.length; i++) {
      shifted[i] = h[i] - price;
    }
    return shifted;
  }
}
