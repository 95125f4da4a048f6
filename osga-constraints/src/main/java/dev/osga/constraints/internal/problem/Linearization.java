package dev.osga.constraints.internal.problem;

import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A constraint's function at a point.
 *
 * @param jacobian a subgradient of each value
 * @param norms the largest magnitude in each row of the Jacobian
 * @param fault what is wrong, if the function gave NaN
 */
@SuppressWarnings("ArrayRecordComponent")
public record Linearization(
    Condition condition,
    double[] x,
    double[] values,
    SparseRows jacobian,
    double[] norms,
    @Nullable String fault) {
  public boolean isFinite() {
    return Vectors.isFinite(values) && Vectors.isFinite(norms);
  }

  /** Returns the values less the nearest ones that are allowed. */
  public double[] excess() {
    double[] nearest = values.clone();
    condition.project(nearest);
    return Vectors.difference(values, nearest);
  }

  /** Returns the largest relative excess, where no coordinate counts as below {@code leastSize}. */
  public double violation(double leastSize) {
    if (!isFinite()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] nearest = values.clone();
    condition.projectAsStated(nearest);
    if (Arrays.equals(nearest, values)) {
      return 0;
    }
    double[] sizes = condition.sizes(this);
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      if (nearest[i] != values[i]) {
        double size = Math.max(Math.max(sizes[i], Math.abs(nearest[i])), leastSize * norms[i]);
        largest = Math.max(largest, Math.min(1, Math.abs(values[i] - nearest[i]) / size));
      }
    }
    return largest;
  }
}
