package dev.osga.prox.simplex;

import dev.osga.spi.ProxFunction;
import dev.osga.spi.VectorMath;

/**
 * {@code Q(z) = q0 + s * sum (z_i log(z_i / w_i) - z_i + w_i)}, for slopes whose least entry is 0.
 * This Kullback-Leibler divergence is the prox function of entropic mirror descent (Beck and
 * Teboulle, 2003), and its minimiser is a multiplicative update of w.
 */
final class EntropyProx extends ProxFunction {
  /** The least mass that w spreads evenly, so that an entry of 0 in the centre can grow. */
  private static final double LEAST_SHARE = 1e-12;

  /** The most mass that w spreads evenly, so that it stays near the centre. */
  private static final double MOST_SHARE = 1e-2;

  /** Smaller ratios z / w count as this one, since they may have underflowed. */
  private static final double NEGLIGIBLE = 1e-200;

  private final double sum;

  /** The minimiser w, whose entries are positive. */
  private final double[] anchor;

  EntropyProx(SumRegion region, double[] center, double q0) {
    super(center, q0);
    sum = region.sum;
    // Moving a share of the mass to the small entries raises Q(center) by about share * sum^2.
    double share = Math.min(Math.max(q0 / sum / sum, LEAST_SHARE), MOST_SHARE);
    anchor = new double[center.length];
    for (int i = 0; i < anchor.length; i++) {
      anchor[i] = Math.max(center[i], share * sum / anchor.length);
    }
    normalize(anchor);
  }

  @Override
  public double value(double[] z) {
    double divergence = 0;
    for (int i = 0; i < z.length; i++) {
      divergence += Math.max(0, z[i] * logRatio(z[i], anchor[i]) - (z[i] - anchor[i]));
    }
    return q0() + sum * divergence;
  }

  @Override
  public void gradient(double[] z, double[] gradient) {
    for (int i = 0; i < z.length; i++) {
      gradient[i] = sum * logRatio(z[i], anchor[i]);
    }
  }

  @Override
  public double norm(double[] v) {
    return VectorMath.l1Norm(v);
  }

  @Override
  public void minimize(double[] h, double e, double[] u) {
    for (int i = 0; i < u.length; i++) {
      u[i] = anchor[i] * Math.exp(-h[i] / e / sum);
    }
    normalize(u);
  }

  private void normalize(double[] x) {
    double total = VectorMath.l1Norm(x);
    for (int i = 0; i < x.length; i++) {
      x[i] = x[i] / total * sum;
    }
  }

  /** Returns log(z / w), accurate near z = w and finite at z = 0. */
  private static double logRatio(double z, double w) {
    return z > w / 2 ? Math.log1p((z - w) / w) : Math.log(Math.max(z / w, NEGLIGIBLE));
  }
}
