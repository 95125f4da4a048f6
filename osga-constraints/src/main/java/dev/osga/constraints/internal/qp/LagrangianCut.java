package dev.osga.constraints.internal.qp;

import dev.osga.constraints.internal.linalg.Vectors;

/**
 * How far a linear function can fall from a point x over a polyhedron, by weak duality.
 *
 * <p>For multipliers y of the rows and their limits b, every z in the polyhedron has {@code <g, z -
 * x> >= <y, Ax - b> + <h, z - x>} with the slope {@code h = g + A'y}. The right side is easy to
 * minimise over the bounds of the coordinates.
 */
public final class LagrangianCut {
  /**
   * The allowance for rounding, as a share of the summed sizes of the terms; the same as core's.
   */
  public static final double ROUNDING = 64 * Vectors.EPSILON;

  private final Polyhedron polyhedron;
  private final double[] x;
  private final double[] slope;

  /** The summed sizes of the terms of each entry of the slope. */
  private final double[] slopeTerms;

  /** {@code <y, b - Ax>}, and the same with each term taken as positive. */
  private double slackness;

  private double absSlackness;

  public LagrangianCut(Polyhedron polyhedron, double[] x, double[] gradient, double[] y) {
    this.polyhedron = polyhedron;
    this.x = x;
    slope = gradient.clone();
    polyhedron.matrix.addTransposedTimes(y, slope);
    slopeTerms = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      slopeTerms[j] = Math.abs(gradient[j]);
    }
    polyhedron.matrix.addAbsTransposedTimes(y, slopeTerms);
    double[] values = polyhedron.matrix.times(x);
    for (int i = 0; i < y.length; i++) {
      if (y[i] != 0) {
        double limit = (y[i] > 0 ? polyhedron.upper : polyhedron.lower)[x.length + i];
        slackness += y[i] * (limit - values[i]);
        absSlackness += Math.abs(y[i] * (limit - values[i]));
      }
    }
  }

  public double slope(int j) {
    return slope[j];
  }

  public double slopeTerms(int j) {
    return slopeTerms[j];
  }

  /** Returns what the rows that are slack or violated are worth at their multipliers. */
  public double absSlackness() {
    return absSlackness;
  }

  /** Returns how far coordinate j can move downhill before it meets a bound. */
  public double room(int j) {
    return room(j, slope[j]);
  }

  private double room(int j, double entry) {
    return entry == 0 ? 0 : entry > 0 ? x[j] - polyhedron.lower[j] : polyhedron.upper[j] - x[j];
  }

  /** Returns a number that the fall is proved not to exceed, perhaps infinite. */
  public double provedFall() {
    double fall = slackness + ROUNDING * (absSlackness + Vectors.absDot(slopeTerms, x));
    for (int j = 0; j < x.length; j++) {
      double doubt = ROUNDING * slopeTerms[j];
      fall += (1 + ROUNDING) * Math.max(fall(j, slope[j] - doubt), fall(j, slope[j] + doubt));
    }
    return fall;
  }

  /**
   * Returns the same for a polyhedron whose coefficients differ from this one's by a relative
   * {@code change} at most, chosen so that entries of the slope cancel.
   */
  public double fallAfterPerturbing(double change) {
    double fall = slackness + change * (absSlackness + Vectors.absDot(slopeTerms, x));
    for (int j = 0; j < x.length; j++) {
      fall += Math.abs(slope[j]) <= change * slopeTerms[j] ? 0 : fall(j, slope[j]);
    }
    return fall;
  }

  private double fall(int j, double entry) {
    return Math.abs(entry) * room(j, entry);
  }
}
