package dev.osga.internal.problem;

import dev.osga.internal.Vectors;

/** The best point so far, and where the run began. */
public final class Best {
  /** Well above the rounding of a sum of many terms, and well below any usual tolerance. */
  private static final double NEGLIGIBLE = 1e-9;

  public final double[] x;
  public double value = Double.POSITIVE_INFINITY;

  /** The projected start, which is also the centre of the prox function. */
  public final double[] start;

  public double startValue = Double.POSITIVE_INFINITY;

  /** How far from the origin the first other point lay, if the run began there. */
  private double firstStep;

  public Best(double[] start) {
    this.start = start;
    x = start.clone();
  }

  /** Adopts the point if it is better, and returns whether it was. */
  public boolean offer(double[] point, double pointValue) {
    if (firstStep == 0 && Double.isFinite(pointValue)) {
      firstStep = Vectors.norm(point);
    }
    if (!(pointValue < value)) {
      return false;
    }
    if (value == Double.POSITIVE_INFINITY) {
      startValue = pointValue;
    }
    value = pointValue;
    Vectors.copy(point, x);
    return true;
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
