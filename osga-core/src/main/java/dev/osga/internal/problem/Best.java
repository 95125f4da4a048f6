package dev.osga.internal.problem;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Standing;

/**
 * The best point so far, and where the run began. It is the feasible point of least value or, until
 * there is one, the point of least violation.
 */
public final class Best {
  /** Well above the rounding of a sum of many terms, and well below any usual tolerance. */
  private static final double NEGLIGIBLE = 1e-9;

  /**
   * Beside a very steep kink any value is lost in rounding, and nothing tells that from a minimum
   * of 0 in huge units. So a value above this never counts as 0; an absolute tolerance can say so.
   */
  public static final double LARGEST_ZERO = 1e-3;

  public final double[] x;

  /** The objective there, plus the {@linkplain Standing#price price} of any violation. */
  public double value = Double.POSITIVE_INFINITY;

  /** The objective alone. */
  public double objective = Double.POSITIVE_INFINITY;

  public Standing standing = Standing.FREE;

  /** The projected start, which is also the centre of the prox function. */
  public final double[] start;

  public double startValue = Double.POSITIVE_INFINITY;

  /** How far from the origin the first other point lay, if the run began there. */
  private double firstStep;

  /** The slope at or near the best point; empty in a box, which rounding cannot leave. */
  private final double[] slope;

  /** The norm of the last best point whose gain was more than a level step could feign. */
  private double earnedSize;

  public Best(double[] start, boolean inABox) {
    this.start = start;
    slope = new double[inABox ? 0 : start.length];
    x = start.clone();
  }

  /**
   * Adopts a point of the given norm if it is better, and returns whether it was. Its slope may be
   * empty.
   */
  boolean offer(
      double[] point, double size, double pointValue, double[] pointSlope, Standing pointStanding) {
    if (!Double.isFinite(pointValue)) {
      return false;
    }
    firstStep = firstStep == 0 ? size : firstStep;
    boolean better =
        isFeasible()
            ? pointStanding.holds() && pointValue + pointStanding.price() < value
            : value == Double.POSITIVE_INFINITY || pointStanding.violation() < standing.violation();
    if (!better || !mayMoveTo(point, size, pointValue + pointStanding.price())) {
      return false;
    }
    if (slope.length == pointSlope.length && Vectors.isFinite(pointSlope)) {
      Vectors.copy(pointSlope, slope);
    }
    startValue = isFeasible() ? startValue : pointValue;
    replace(point, pointValue, pointStanding);
    return true;
  }

  /** Along a level edge of the feasible set, rounding alone finds lower values ever farther out. */
  private boolean mayMoveTo(double[] point, double size, double lowerValue) {
    if (slope.length == 0) {
      return true;
    }
    if (!isFeasible() || value - lowerValue > Geometry.LEVEL * Vectors.absDot(slope, point)) {
      earnedSize = size;
    }
    return size <= 2 * earnedSize;
  }

  /** Adopts the point, even if it is a little worse. */
  public void replace(double[] point, double pointValue, Standing pointStanding) {
    Vectors.copy(point, x);
    objective = pointValue;
    standing = pointStanding;
    reprice();
  }

  /** Follows a change of the multipliers. */
  public void reprice() {
    value = objective + standing.price();
  }

  public boolean isFeasible() {
    return objective < Double.POSITIVE_INFINITY && standing.holds();
  }

  /** Returns a number that the minimum is sure not to exceed. */
  public double ceiling() {
    return standing.violation() == 0 ? value : Double.POSITIVE_INFINITY;
  }

  /** Returns whether the value is so small beside its fall that the minimum may well be 0. */
  public boolean isNegligible() {
    return isNegligible(value);
  }

  /** Returns whether an amount of f is next to nothing beside the fall. */
  public boolean isNegligible(double amount) {
    return Math.abs(amount) <= NEGLIGIBLE * fall();
  }

  /** Returns the scale of x: its distance from the origin or the start, whichever is larger. */
  public double reach() {
    return Math.max(Math.max(Vectors.norm(x), Vectors.distance(x, start)), reachAtOrigin());
  }

  /** A run that began and still is at the origin has no length but that of its first step. */
  public double reachAtOrigin() {
    return value == startValue && Vectors.norm(start) == 0 ? firstStep : 0;
  }

  /** Returns how far the value has fallen since the start. */
  public double fall() {
    return startValue - value;
  }
}
