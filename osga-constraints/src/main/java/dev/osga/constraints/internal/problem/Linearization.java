package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.linalg.SparseRows;
import dev.osga.constraints.internal.linalg.Vectors;

/**
 * A constraint's function at a point.
 *
 * @param jacobian a subgradient of each value
 * @param norms the largest magnitude in each row of the Jacobian
 */
@SuppressWarnings("ArrayRecordComponent")
public record Reading(
    Block block, double[] x, double[] values, SparseRows jacobian, double[] norms) {

  public boolean isFinite() {
    return Vectors.isFinite(values) && Vectors.isFinite(norms);
  }

  /** Returns the values less the nearest ones that are allowed. */
  public double[] excess() {
    double[] nearest = values.clone();
    block.project(nearest);
    return Vectors.difference(values, nearest);
  }

  /** Returns the largest relative excess, where no coordinate counts as below {@code leastSize}. */
  double violation(double leastSize) {
    if (!isFinite()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] excess = excess();
    if (Vectors.maxNorm(excess) == 0) {
      return 0;
    }
    double[] sizes = block.sizes(this);
    double largest = 0;
    for (int i = 0; i < excess.length; i++) {
      if (excess[i] != 0) {
        double limit = Math.abs(values[i] - excess[i]);
        double size = Math.max(Math.max(sizes[i], limit), leastSize * norms[i]);
        largest = Math.max(largest, Math.min(1, Math.abs(excess[i]) / size));
      }
    }
    return largest;
  }
}
