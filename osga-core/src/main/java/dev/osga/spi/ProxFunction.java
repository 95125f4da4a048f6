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
  private final double[] center;
  private final double q0;
  private final FactorSearch search = new FactorSearch();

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
    return search.solve(this, gamma, h, slope, u);
  }

  /**
   * Returns E for {@code Q(z) = q0 + |z - c|^2 / 2} on a whole space, in any Euclidean norm: the
   * larger root of {@code q0 e^2 + gamma e = dualNorm^2 / 2}, without cancellation.
   *
   * @param gamma the affine function's value at the centre
   * @param dualNorm the dual norm of its slope
   */
  protected final double quadraticFactor(double gamma, double dualNorm) {
    return FactorSearch.root(q0, gamma, dualNorm);
  }

  /**
   * Returns how many times its own size a step may be before the search accepts that u has stopped
   * moving. Textbook projections lose all digits not far beyond, and a direction that is still
   * unseen there has less than 1e-15 of the slope.
   */
  double reach() {
    return 1e12;
  }
}
