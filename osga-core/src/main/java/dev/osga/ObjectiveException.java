package dev.osga;

/** The objective was not finite at the start, kept returning NaN, or changed its argument. */
public final class ObjectiveException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Where the objective failed. */
  private final double[] point;

  /** The best point before the failure. */
  private final double[] bestPoint;

  /** Creates the exception with copies of the two points. */
  public ObjectiveException(String message, double[] point, double[] bestPoint) {
    super(message);
    this.point = point.clone();
    this.bestPoint = bestPoint.clone();
  }

  /** Returns the point at which the objective failed. */
  public double[] point() {
    return point.clone();
  }

  /** Returns the best point found before the failure, from which a new run can start. */
  public double[] bestPoint() {
    return bestPoint.clone();
  }
}
