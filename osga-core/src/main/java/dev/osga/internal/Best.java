package dev.osga.internal;

/** The best point so far, and what its course says about a problem with no minimum. */
public final class Best {
  public final double[] x;
  public double value = Double.POSITIVE_INFINITY;

  /** The projected start, which is also the centre of the prox function. */
  public final double[] start;

  public double startValue = Double.POSITIVE_INFINITY;

  /** The first fall below the start's value. */
  double firstFall;

  Best(double[] start) {
    this.start = start;
    x = start.clone();
  }

  /** Adopts the point if it is better, and returns whether it was. */
  boolean offer(double[] point, double pointValue) {
    if (!(pointValue < value)) {
      return false;
    }
    if (value == Double.POSITIVE_INFINITY) {
      startValue = pointValue;
    } else if (firstFall == 0) {
      firstFall = value - pointValue;
    }
    value = pointValue;
    Vectors.copy(point, x);
    return true;
  }

  /** Returns how far the value has fallen since the start. */
  public double fall() {
    return startValue - value;
  }
}
