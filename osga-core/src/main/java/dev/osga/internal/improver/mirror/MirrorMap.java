package dev.osga.internal.improver.mirror;

import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.Oracle;

/** A change of variables from x to a dual point, under which straight steps stay in the domain. */
interface MirrorMap {
  /** Moves a point of the domain off the boundary, from where no step could leave. */
  void moveInside(double[] x);

  /** Writes the dual point of x. */
  void toDual(double[] x, double[] dual);

  /**
   * Replaces a slope at x by the change in the dual point that the geometry pairs with it, and
   * writes the change in x that this makes, to first order.
   */
  void precondition(double[] x, double[] slope, double[] change);

  /** Writes the point of the domain whose dual point is that of x plus the step. */
  void step(double[] x, double[] dualStep, double[] point);

  /** Fits the geometry to f near a sample, perhaps by a few evaluations. */
  default void calibrate(Sample at, Oracle oracle) {}
}
