package dev.osga.spi;

/**
 * The projection on a region in a norm that weighs coordinates differently. With it the solver can
 * precondition inside the region, which matters when the variables are in unlike units.
 */
@FunctionalInterface
public interface WeightedProjection {
  /**
   * Replaces x by the point z of the region that minimises {@code sum_i (z_i - x_i)^2 / scales_i}.
   * The result must pass {@link Region#contains}.
   *
   * @param x a finite point
   * @param scales positive and finite, possibly many orders of magnitude apart; not to be changed
   */
  void project(double[] x, double[] scales);
}
