package dev.osga.spi;

import dev.osga.internal.Vectors;

/**
 * Finds E as the root of {@code phi(e) = min (gamma + <h, z - c> + e Q(z))}, which is concave and
 * has the slope Q(u) at e, where u is the minimiser.
 *
 * <p>Newton's step from e is the ratio {@code -(gamma + <h, u - c>) / Q(u)}, which never exceeds E.
 * On one face of a polyhedron phi has the form {@code a + b e - k / e}, so two passes there give a
 * better step: the root of that model. A bracket guards both.
 */
final class FactorSearch {
  /** Far more than halving the exponent and then the digits can take. */
  private static final int MAX_PASSES = 200;

  /** The relative error of a ratio of two sums. */
  private static final double ROUNDING = 0x1p-47;

  /** This close, Newton's step is exact to rounding and the model's curvature is noise. */
  private static final double CLOSE = 1e-8;

  /** The longest step {@code |h| / e} whose square is safely finite. */
  private static final double LONGEST_STEP = 1e150;

  /** The growth of Q(u) in a pass below which u has come to rest. */
  private static final double AT_REST = 1e-6;

  /** The share of the reach beyond which a textbook projection is visibly inexact. */
  private static final double FAR = 1e-6;

  /** The share of the reach within which the last answer is a safe start. */
  private static final double TRUSTED = 1e-3;

  /** The step {@code |h| / E} of the last answer, from which the next search starts. */
  private double previousStep = Double.POSITIVE_INFINITY;

  /** Returns the larger root of {@code a e^2 + b e = c^2 / 2}, for a &gt; 0 and c &gt;= 0. */
  static double root(double a, double b, double c) {
    double radical = Math.hypot(b, Math.sqrt(2 * a) * c);
    return b <= 0 ? (radical - b) / (2 * a) : c * (c / (radical + b));
  }

  double solve(ProxFunction prox, double gamma, double[] h, double slope, double[] u) {
    double floor = Math.max(slope / LONGEST_STEP, Double.MIN_NORMAL);
    double unconstrained = Math.max(floor, root(prox.q0(), gamma, slope));
    double previous = slope / previousStep;
    // A first projection from too far out could be wrong enough to hide a positive E.
    boolean trusted = previousStep < TRUSTED * prox.reach() * Math.sqrt(prox.q0());
    double e =
        trusted && previous > floor && previous < unconstrained
            ? Math.max(previous, -gamma / prox.q0())
            : unconstrained;
    double below = 0;
    double belowFoundAt = e;
    double above = Double.POSITIVE_INFINITY;
    double lastE = Double.NaN;
    double lastQ = Double.NaN;
    double shrink = 0.25;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      prox.minimize(h, e, u);
      double q = prox.value(u);
      double ratio = -(gamma + Vectors.dotFrom(h, u, prox.center())) / q;
      // Only rounding can put the ratio below an e that was itself a ratio.
      if (Math.abs(ratio - e) <= ROUNDING * e || (e == below && ratio < e)) {
        previousStep = slope / e;
        if (ratio < e * (1 - ROUNDING) && previousStep > FAR * prox.reach() * Vectors.norm(u)) {
          // From this far out the projection was less accurate than the one that gave e.
          prox.minimize(h, belowFoundAt, u);
        }
        return Math.max(e, ratio);
      }
      if (Double.isFinite(ratio)) {
        belowFoundAt = ratio > below ? e : belowFoundAt;
        below = Math.max(below, ratio);
        // The slope of phi is at least Q0, which bounds the root from its left as well.
        above = Math.min(above, ratio < e ? e : e + (ratio - e) * (q / prox.q0()));
      }
      double model = modelRoot(e, q, ratio, lastE, lastQ);
      boolean resting = q <= lastQ * (1 + AT_REST);
      lastE = e;
      lastQ = q;
      if (below == 0) {
        double reach = prox.reach() * Math.max(Vectors.norm(u), Math.sqrt(q));
        boolean farEnough = 2 * slope >= reach * e;
        if (e <= floor || !Double.isFinite(ratio) || (farEnough && resting)) {
          return notPositive(prox, h, unconstrained, u);
        }
        double next = model > 0 && model < e && pass < 4 ? model : e * shrink;
        e = Math.max(floor, Math.max(next, farEnough ? e / 16 : slope / reach));
        shrink *= shrink;
      } else if (Math.abs(ratio - e) <= CLOSE * e || above <= below) {
        e = below;
      } else if (model > below && model < above && pass % 8 != 7) {
        e = model;
      } else {
        // Far below the root Newton's method only doubles e, so bisect the exponent instead.
        double ceiling = Math.min(above, Math.max(unconstrained, 16 * below));
        boolean slow = ceiling > 4 * below && (ratio > 1.5 * e || ratio < below);
        e = slow ? Math.sqrt(below) * Math.sqrt(ceiling) : below;
      }
    }
    // An unfinished iterate lies below E, which would overstate what has been proved.
    return Math.max(below, above);
  }

  /** Returns the root of the model through this pass with the slope of the last one, or NaN. */
  private static double modelRoot(double e, double q, double ratio, double lastE, double lastQ) {
    // In units of e and Q(u): the share of Q(u) that falls with the square of 1 / e.
    double share = (lastQ / q - 1) / ((e / lastE) * (e / lastE) - 1);
    return share > 0 && share < 1
        ? e * root(1 - share, 2 * share - ratio / e, Math.sqrt(2 * share))
        : Double.NaN;
  }

  /** Leaves a point of moderate size in u, since the last one may have overflowed. */
  private static double notPositive(ProxFunction prox, double[] h, double e, double[] u) {
    prox.minimize(h, e, u);
    if (Vectors.firstNonFinite(u) >= 0 || Double.isNaN(prox.value(u))) {
      throw new IllegalArgumentException(
          "the domain's projection or prox function gave NaN or an infinite point for finite input;"
              + " check the domain with osga-testkit");
    }
    return 0;
  }
}
