package dev.osga.prox.affine;

import dev.osga.spi.ProxFunction;
import dev.osga.spi.VectorMath;

/** The Euclidean prox function on a flat, where E has a closed form in the slope along the flat. */
final class FlatProx extends ProxFunction {
  private final Equations equations;
  private final ProxFunction euclidean;
  private final double[] along;

  FlatProx(Equations equations, ProxFunction euclidean) {
    super(euclidean.center(), euclidean.q0());
    this.equations = equations;
    this.euclidean = euclidean;
    along = new double[equations.width];
  }

  @Override
  public double value(double[] z) {
    return euclidean.value(z);
  }

  @Override
  public void gradient(double[] z, double[] gradient) {
    euclidean.gradient(z, gradient);
  }

  @Override
  public void minimize(double[] h, double e, double[] u) {
    restrict(h);
    euclidean.minimize(along, e, u);
  }

  @Override
  public double solve(double gamma, double[] h, double[] u) {
    restrict(h);
    double e = quadraticFactor(gamma, VectorMath.norm(along, 0, along.length));
    euclidean.minimize(along, e > 0 ? e : Double.POSITIVE_INFINITY, u);
    return e;
  }

  private void restrict(double[] h) {
    System.arraycopy(h, 0, along, 0, along.length);
    equations.restrict(along);
  }
}
