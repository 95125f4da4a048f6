package dev.osga.internal.improver.mirror;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.spi.ProxFunction;
import java.util.Arrays;

/** The geometry of a plugin's own prox function Q: the dual point is the gradient of Q. */
final class ProxMirror implements MirrorMap {
  /** The share of the way to the minimiser of Q by which a point moves off the boundary. */
  private static final double INWARDS = 1e-9;

  /** The length, beside that of x, of the step that shows how x follows the dual point. */
  private static final double DIFFERENCE = 1e-7;

  private final Geometry geometry;
  private final ProxFunction prox;
  private final double[] dual;

  ProxMirror(Geometry geometry, ProxFunction prox) {
    this.geometry = geometry;
    this.prox = prox;
    dual = new double[geometry.dimension];
  }

  @Override
  public void moveInside(double[] x) {
    double[] minimizer = new double[x.length];
    prox.minimize(new double[x.length], 1, minimizer);
    Vectors.blend(x, INWARDS, minimizer, x);
    geometry.keepInside(x);
  }

  @Override
  public void toDual(double[] x, double[] dualPoint) {
    prox.gradient(x, dualPoint);
  }

  @Override
  public void precondition(double[] x, double[] slope, double[] change) {
    double steepest = Arrays.stream(slope).map(Math::abs).max().orElseThrow();
    double length =
        steepest > 0 ? DIFFERENCE * Math.max(prox.norm(x), Math.sqrt(prox.q0())) / steepest : 1;
    follow(x, length, slope, change);
    for (int i = 0; i < x.length; i++) {
      change[i] = (change[i] - x[i]) / length;
    }
  }

  @Override
  public void step(double[] x, double[] dualStep, double[] point) {
    follow(x, 1, dualStep, point);
    geometry.keepInside(point);
  }

  private void follow(double[] x, double length, double[] dualStep, double[] point) {
    prox.gradient(x, dual);
    for (int i = 0; i < x.length; i++) {
      dual[i] = -(dual[i] + length * dualStep[i]);
    }
    prox.minimize(dual, 1, point);
  }
}
