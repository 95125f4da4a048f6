package dev.osga.internal.improver.bundle;

import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import org.jspecify.annotations.Nullable;

/**
 * One piece of the cutting-plane model. With d the step from the centre, a cut of f says that f
 * without its l1 term changes by at least {@code <slope, d> - error}. A normal says that the same
 * expression is not positive on the domain.
 */
final class Cut {
  /** The evaluation or blend that the cut comes from; for a normal, its point and direction. */
  final Sample sample;

  /** The sample's slope, plus that of the group term if there is one. */
  final double[] slope;

  boolean isNormal;

  /** For the normal of a constraint, the half-space of which it is a multiple. */
  @Nullable HalfSpace halfSpace;

  double multiple;

  /** The violation that a program may leave, however much it predicts. */
  double tolerance;

  double error;

  /** The squared dual norm of the slope. */
  double size;

  /** The multiplier in the last quadratic program. */
  double weight;

  /** Whether it has a column in the factor, as every piece of positive weight has. */
  boolean isBasic;

  /** {@code <slope, d> - error} at the last step d for which it was priced. */
  double height;

  /** The number of the last program in which it had weight. */
  long lastUsed;

  Cut(Geometry geometry) {
    sample = new Sample(geometry.dimension);
    slope = geometry.groupWeight > 0 ? new double[geometry.dimension] : sample.slope;
  }

  /** Adds a multiple of the group term's part of the slope to the sum. */
  void addGroupSlope(double factor, double[] sum) {
    for (int i = 0; hasGroupSlope() && i < sum.length; i++) {
      sum[i] += factor * (slope[i] - sample.slope[i]);
    }
  }

  boolean hasGroupSlope() {
    return slope != sample.slope;
  }
}
