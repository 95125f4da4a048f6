package dev.osga.internal.descent;

import dev.osga.internal.geometry.Sample;

/**
 * The last few steps and slope changes, which define a limited-memory BFGS matrix (Liu and Nocedal,
 * Mathematical Programming 45, 1989).
 */
abstract class StepMemory {
  /** The multiple of the inverse scaling from which the inverse matrix starts; 0 if unknown. */
  double scale;

  /** Writes minus the inverse matrix times the slope; the arrays may be the same. */
  abstract void descend(double[] slope, double[] direction);

  /**
   * Learns from a step along the last direction.
   *
   * @param free 1 for each coordinate that counts and 0 for the others; empty if all count
   */
  abstract void add(Sample from, Sample to, double length, byte[] free);

  /** Takes a coordinate out of every pair. Call {@link #prune} afterwards. */
  abstract void dropCoordinate(int i);

  /** Drops the pairs that no longer show curvature. */
  abstract void prune();

  abstract void clear();
}
