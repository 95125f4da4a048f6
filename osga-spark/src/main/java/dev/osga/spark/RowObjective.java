package dev.osga.spark;

import java.io.Serializable;

/**
 * One row's convex term in an {@link RddObjective}. It runs on the executors.
 *
 * @param <T> the type of the rows
 */
@FunctionalInterface
public interface RowObjective<T> extends Serializable {
  /**
   * Returns the row's term at x, and <em>adds</em> one of its subgradients to the array. Return
   * {@code +Infinity} where the term overflows or is undefined.
   *
   * @param row the row, which must not be changed
   * @param x the point, which must not be changed
   * @param subgradient the sum over the rows so far, as long as {@code x}
   */
  double accumulate(T row, double[] x, double[] subgradient);
}
