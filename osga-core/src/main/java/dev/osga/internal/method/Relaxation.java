package dev.osga.internal.method;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.CallWeights;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Residual;
import dev.osga.internal.geometry.Sample;
import dev.osga.spi.ProxFunction;

/** {@code gamma + <h, z - c> + mu Q(z)}, a function below f on the domain. */
public final class Relaxation {
  public final double[] h;
  public double gamma = Double.NEGATIVE_INFINITY;

  /** The summed size of the terms that were rounded in forming gamma. */
  public double magnitude;

  /** The calls of the objective from which this comes. */
  public CallWeights calls = CallWeights.NONE;

  private final ProxFunction prox;
  private final double mu;
  private final double[] proxGradient;

  public Relaxation(ProxFunction prox, double mu) {
    this.prox = prox;
    this.mu = mu;
    h = new double[prox.center().length];
    proxGradient = new double[mu > 0 ? h.length : 0];
  }

  /** Returns whether this has been set, and nothing overflowed. */
  public boolean isUsable() {
    return Double.isFinite(gamma) && Double.isFinite(magnitude);
  }

  /** Becomes the cut at x, where f has the given value and subgradient g, which may be h. */
  public void setToCut(double[] x, double value, double[] g, CallWeights source) {
    calls = source;
    double[] c = prox.center();
    double bend = mu > 0 ? mu * prox.value(x) : 0;
    if (mu > 0) {
      prox.gradient(x, proxGradient);
    }
    double rise = 0;
    magnitude = Math.abs(value) + bend;
    for (int i = 0; i < h.length; i++) {
      h[i] = mu > 0 ? g[i] - mu * proxGradient[i] : g[i];
      rise += h[i] * (x[i] - c[i]);
      magnitude += Math.abs(h[i]) * (Math.abs(x[i]) + Math.abs(c[i]));
    }
    gamma = value - bend - rise;
  }

  /** Becomes the cut of a sample, which under mu must be an evaluated one of the true loss. */
  public void setToCut(Sample sample, Geometry geometry) {
    geometry.subgradient(sample, h);
    setToCut(sample.x, sample.cut + sample.kinks, h, sample.calls);
    magnitude += sample.magnitude;
  }

  /** Becomes the cut of a sample with a normal of the domain added. Not under mu. */
  public void setToFlattenedCut(Sample sample, Residual residual) {
    setToCut(sample.x, residual.value, residual.slope, sample.calls);
    double size = sample.magnitude + sample.kinks + Vectors.absDot(sample.slope, sample.x);
    // The normal's direction is rounded too, which shows as far away as the centre.
    double distance = Vectors.distance(sample.x, prox.center());
    magnitude += Residual.MAGNIFICATION * (size + Vectors.norm(sample.slope) * distance);
  }

  /** Becomes {@code (1 - weight) * other + weight * this}. */
  public void blendWith(Relaxation other, double weight) {
    // Starting from the heavier one keeps a huge cut of little weight from leaving its rounding.
    Relaxation heavy = weight > 0.5 ? this : other;
    Relaxation light = weight > 0.5 ? other : this;
    double share = Math.min(weight, 1 - weight);
    Vectors.blend(heavy.h, share, light.h, h);
    gamma = heavy.gamma + share * (light.gamma - heavy.gamma);
    calls = calls.plus(weight, 1 - weight, other.calls);
    // Every blend rounds again, by one unit of the 64 that the allowance grants.
    magnitude = (1 - weight) * other.magnitude + weight * magnitude + Math.abs(gamma) / 64;
  }

  public void copyFrom(Relaxation other) {
    Vectors.copy(other.h, h);
    gamma = other.gamma;
    magnitude = other.magnitude;
    calls = other.calls;
  }

  /** Writes the slope at z of this convex function. */
  public void writeSlope(double[] z, double[] slope) {
    Vectors.copy(h, slope);
    if (mu > 0) {
      prox.gradient(z, proxGradient);
      Vectors.add(mu, proxGradient, slope);
    }
  }

  /** Adds a multiple of an affine function that is not positive at any feasible point. */
  public void addHalfSpace(double multiplier, Sample halfSpace) {
    double[] c = prox.center();
    Vectors.add(multiplier, halfSpace.slope, h);
    gamma += multiplier * (halfSpace.cut + Vectors.dotFrom(halfSpace.slope, c, halfSpace.x));
    double terms =
        Vectors.absDot(halfSpace.slope, c) + Vectors.absDot(halfSpace.slope, halfSpace.x);
    magnitude += multiplier * (Math.abs(halfSpace.cut) + halfSpace.magnitude + terms);
  }

  public double at(double[] z) {
    return gamma + Vectors.dotFrom(h, z, prox.center()) + (mu > 0 ? mu * prox.value(z) : 0);
  }

  /** Returns the height at z less the rounding that it may carry. */
  public double safelyAt(double[] z) {
    return at(z) - Vectors.ROUNDING * magnitude;
  }

  /** Returns the error factor that this gives a point of the given value, and writes U. */
  public double errorFactor(double bestValue, double[] u) {
    if (!isUsable()) {
      return Double.POSITIVE_INFINITY;
    }
    // A cut from far away may have rounded to above the best value; the excess proves nothing.
    double rounding = Vectors.ROUNDING * magnitude;
    return Math.max(0, prox.solve(gamma - rounding - bestValue, h, u) - mu);
  }
}
