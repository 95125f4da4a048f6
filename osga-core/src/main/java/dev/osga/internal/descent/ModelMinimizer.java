package dev.osga.internal.descent;

import dev.osga.internal.geometry.Sample;

/** Minimises {@code <slope, z - x> + (z - x)^T B (z - x) / 2 + kinks(z)} over the region. */
interface ModelMinimizer {
  /** Writes a point of the region at or near the minimiser. May reorder the matrix. */
  void minimize(FactoredHessian matrix, Sample at, double[] z);
}
