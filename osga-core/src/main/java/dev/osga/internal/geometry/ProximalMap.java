package dev.osga.internal.geometry;

import dev.osga.internal.Vectors;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Minimises {@code kinks(z) + sum (z_i - p_i)^2 / (2 t_i)} over the region, by Dykstra's
 * alternation between shrinking and projecting. Boxes, simplices and centred balls need a single
 * pass if it shrinks first. Any other set is projected on first, which ends at once for ordered
 * sets (Yu, NIPS 2013).
 */
public final class ProximalMap {
  /** The alternation converges linearly at best. Wherever it ends, the point is in the region. */
  private static final int MOST_PASSES = 200;

  /** With dear projections a call gets this many, and as many more for each that was cut off. */
  private static final int DEAR_PASSES = 4;

  /** Steps within this factor of each other are made equal, which spares a weighted projection. */
  private static final double ALIKE = 4;

  private final Geometry geometry;
  private final double[] shrinkage;
  private final double[] shrunk;
  private final @Nullable WeightedProjection weighted;
  private boolean uniform;

  /** The calls in a row that were cut off, and the slope of the kinks from which to go on. */
  private int unfinished;

  private final double[] kinkSlope;

  public ProximalMap(Geometry geometry) {
    this.geometry = geometry;
    shrinkage = new double[geometry.dimension];
    shrunk = new double[geometry.hasKinks() ? geometry.dimension : 0];
    kinkSlope = new double[geometry.projectionIsDear() ? shrunk.length : 0];
    weighted = geometry.isBox() ? null : geometry.region.weightedProjection();
  }

  /** Shortens the steps t until they are equal wherever {@link #apply} needs them to be. */
  public void equalize(double[] steps) {
    double shortest = Double.POSITIVE_INFINITY;
    double longest = 0;
    for (int i = 0; i < steps.length; i++) {
      if (geometry.isCoupled(i)) {
        shortest = Math.min(shortest, steps[i]);
        longest = Math.max(longest, steps[i]);
      }
    }
    uniform = longest <= ALIKE * shortest || (weighted == null && !geometry.isBox());
    for (int i = 0; uniform && i < steps.length; i++) {
      steps[i] = geometry.isCoupled(i) ? shortest : steps[i];
    }
    int from = 0;
    for (int size : geometry.groupSizes) {
      for (int i = from + 1; i < from + size; i++) {
        steps[i] = Math.min(steps[i], steps[i - 1]);
      }
      Arrays.fill(steps, from, from + size, steps[from + size - 1]);
      from += size;
    }
  }

  /** Writes the minimiser to z, for a multiple of the steps last passed to {@link #equalize}. */
  public void apply(double[] p, double[] steps, double[] z) {
    if (!geometry.hasKinks()) {
      Vectors.copy(p, z);
      project(z, steps);
      return;
    }
    boolean dear = geometry.projectionIsDear();
    for (int i = 0; i < z.length; i++) {
      shrinkage[i] = unfinished > 0 ? kinkSlope[i] * steps[i] : 0;
      z[i] = p[i] - shrinkage[i];
    }
    if (dear) {
      project(z, steps);
    }
    int passes = dear ? Math.min(MOST_PASSES, DEAR_PASSES * (1 + unfinished)) : MOST_PASSES;
    boolean finished = alternate(p, steps, z, passes);
    unfinished =
        finished || !dear || !Vectors.isFinite(shrinkage)
            ? 0
            : Math.min(MOST_PASSES, unfinished + 1);
    for (int i = 0; unfinished > 0 && i < z.length; i++) {
      kinkSlope[i] = shrinkage[i] / steps[i];
    }
  }

  /** Returns whether the shrinkage has come to rest. */
  private boolean alternate(double[] p, double[] steps, double[] z, int passes) {
    double rounding = 4 * Vectors.EPSILON * Vectors.norm(p);
    for (int pass = 0; pass < passes; pass++) {
      if (shrink(z, steps) <= rounding && pass > 0) {
        // The shrunk point is the same up to rounding, but its zeros are exact.
        if (Vectors.distance(shrunk, z) <= 4 * rounding && geometry.region.contains(shrunk)) {
          Vectors.copy(shrunk, z);
        }
        return true;
      }
      for (int i = 0; i < z.length; i++) {
        z[i] = pass == 0 && !geometry.projectionIsDear() ? shrunk[i] : p[i] - shrinkage[i];
      }
      project(z, steps);
    }
    return false;
  }

  private void project(double[] z, double[] steps) {
    if (weighted == null || uniform || !Vectors.isFinite(z)) {
      geometry.projectCoupled(z);
    } else {
      weighted.project(z, steps);
    }
  }

  /** Returns t times the subgradient of the kinks that the last {@link #apply} ended with. */
  public double[] shrinkage() {
    return shrinkage;
  }

  /** Shrinks {@code z + shrinkage} anew and returns how far the shrinkage moved. */
  private double shrink(double[] z, double[] steps) {
    for (int i = 0; i < z.length; i++) {
      double p = z[i] + shrinkage[i];
      double threshold = steps[i] * geometry.l1(i);
      // Where the region fixes the sign, the l1 term is linear.
      shrunk[i] =
          geometry.lower(i) >= 0
              ? p - threshold
              : geometry.upper(i) <= 0 ? p + threshold : Geometry.softThreshold(p, threshold);
    }
    int from = 0;
    for (int size : geometry.groupSizes) {
      double norm = Vectors.norm(shrunk, from, from + size);
      double kept = Math.max(0, 1 - steps[from] * geometry.groupWeight / norm);
      for (int i = from; i < from + size; i++) {
        shrunk[i] = kept > 0 ? kept * shrunk[i] : 0;
      }
      from += size;
    }
    double squares = 0;
    for (int i = 0; i < z.length; i++) {
      double change = z[i] - shrunk[i];
      shrinkage[i] += change;
      squares += change * change;
    }
    return Math.sqrt(squares);
  }
}
