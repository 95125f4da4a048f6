package dev.osga.spi;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.internal.Vectors;

/**
 * A prox function Q on a region C, with the oracle for OSGA's subproblem.
 *
 * <p>Q is differentiable, has the minimum {@link #q0} on C, and is 1-strongly convex in {@link
 * #norm}. Affine functions are written about the centre c, as {@code gamma + <h, z - c>}, so that
 * gamma does not cancel when c is far from the origin.
 *
 * <p>One thread uses an instance. No method should allocate an array or change an input.
 */
public abstract class ProxFunction {
  private static final int MAX_PASSES = 200;
  private static final double ROUNDING = 0x1p-50;

  private final double[] center;
  private final double q0;
  private double previousFactor;

  /** Keeps {@code center}, without a copy, and the positive minimum {@code q0}. */
  protected ProxFunction(double[] center, double q0) {
    checkArgument(q0 > 0 && Double.isFinite(q0), "Q0 must be positive and finite, but is %s", q0);
    this.center = center;
    this.q0 = q0;
  }

  /** Returns the centre c itself, which must not be changed. */
  public final double[] center() {
    return center;
  }

  /** Returns the minimum of Q on C. */
  public final double q0() {
    return q0;
  }

  /** Returns Q(z) for z in C. */
  public abstract double value(double[] z);

  /** Writes the gradient of Q at z in C. */
  public abstract void gradient(double[] z, double[] gradient);

  /** Writes to u the point of C that minimises {@code <h, z> + e * Q(z)}, for e &gt; 0. */
  public abstract void minimize(double[] h, double e, double[] u);

  /** Returns the norm of v in which Q is 1-strongly convex; by default the Euclidean one. */
  public double norm(double[] v) {
    return Vectors.norm(v);
  }

  /**
   * Solves the subproblem: returns E, the maximum over C of {@code -(gamma + <h, z - c>) / Q(z)},
   * and writes the maximiser U to u. If the maximum is not positive it returns 0, and u is any
   * point of C.
   *
   * <p>The default is Newton's method on the concave function {@code e -> min (gamma + <h, z - c> +
   * e Q(z))}, whose root is E. It runs to rounding, with one {@link #minimize} a pass. Override it
   * where there is a closed form.
   */
  public double solve(double gamma, double[] h, double[] u) {
    double slope = Vectors.norm(h);
    if (slope == 0) {
      minimize(h, 1, u);
      return Math.max(0, -gamma / q0);
    }
    double scale = slope / Math.sqrt(q0);
    double start = Math.max(scale, -gamma / q0);
    double e = previousFactor > 1e-6 * start && previousFactor < start ? previousFactor : start;
    // The ratio at any point of C is at most E, and it falls below e only when e exceeds E.
    double below = 0;
    double above = Double.POSITIVE_INFINITY;
    double shrink = 0.25;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      minimize(h, e, u);
      double ratio = -(gamma + Vectors.dotFrom(h, u, center)) / value(u);
      if (Math.abs(ratio - e) <= ROUNDING * e || (e == below && ratio < e)) {
        previousFactor = e;
        return Math.max(e, ratio);
      }
      above = ratio < e ? e : above;
      below = Math.max(below, ratio);
      if (below > 0) {
        // Far below the root Newton's method only doubles e, so bisect the exponent instead.
        double ceiling = Math.min(above, Math.max(start, 16 * below));
        boolean slow = ratio > 1.5 * e && ceiling > 4 * below;
        e = slow ? Math.sqrt(below) * Math.sqrt(ceiling) : below;
      } else if (e > 1e-60 * scale) {
        e *= shrink;
        shrink = Math.max(shrink * shrink, 1e-12);
      } else {
        return 0;
      }
    }
    // An unfinished iterate lies below E, which would overstate what has been proved.
    return Math.max(below, Math.min(above, start));
  }
}
