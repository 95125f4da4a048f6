package dev.osga.internal.geometry;

import dev.osga.internal.Vectors;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Minimises {@code kinks(z) + sum (z_i - p_i)^2 / (2 t_i)} over the region, by Dykstra's
 * alternation between shrinking and projecting. Boxes, simplices and centred balls need a single
 * pass if it shrinks first, and ordered sets if it projects first (Yu, NIPS 2013). So it changes
 * its start whenever one pass was not enough.
 */
public final class ProximalMap {
  /** The alternation converges linearly at best. Wherever it ends, the point is in the region. */
  private static final int MOST_PASSES = 200;

  /** With dear projections a call gets this many, and as many more for each that was cut off. */
  private static final int DEAR_PASSES = 4;

  /** Steps within this factor of each other are made equal, which spares a weighted projection. */
  private static final double ALIKE = 4;

  /** What slow passes may leave of a zero, as a share of its shrinkage: some thousand roundings. */
  private static final double DUST = 1e-12;

  private final Geometry geometry;
  private final double[] shrinkage;
  private final double[] shrunk;
  private final @Nullable WeightedProjection weighted;
  private boolean uniform;
  private boolean projectsFirst;

  /** The calls in a row that were cut off, and the slope of the kinks from which to go on. */
  private int unfinished;

  private final double[] kinkSlope;

  public ProximalMap(Geometry geometry) {
    this.geometry = geometry;
    shrinkage = new double[geometry.dimension];
    shrunk = new double[geometry.hasKinks() ? geometry.dimension : 0];
    kinkSlope = new double[geometry.projectionIsDear() ? shrunk.length : 0];
    weighted = geometry.isBox() ? null : geometry.region.weightedProjection();
    projectsFirst = geometry.projectionIsDear();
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
    boolean resumes = unfinished > 0;
    start(p, steps, z);
    int most = dear ? Math.min(MOST_PASSES, DEAR_PASSES * (1 + unfinished)) : MOST_PASSES;
    int passes = alternate(p, steps, z, most);
    boolean finished = passes < most;
    projectsFirst ^= passes > 1 && !resumes;
    unfinished =
        finished || !dear || !Vectors.isFinite(shrinkage)
            ? 0
            : Math.min(MOST_PASSES, unfinished + 1);
    for (int i = 0; unfinished > 0 && i < z.length; i++) {
      kinkSlope[i] = shrinkage[i] / steps[i];
    }
  }

  /** Sets the shrinkage, and z to the point from which the first pass corrects it. */
  private void start(double[] p, double[] steps, double[] z) {
    if (projectsFirst && weighted != null && !uniform) {
      guessShrinkage(p, steps, z);
      return;
    }
    for (int i = 0; i < z.length; i++) {
      shrinkage[i] = unfinished > 0 ? kinkSlope[i] * steps[i] : 0;
      z[i] = p[i] - shrinkage[i];
    }
    if (projectsFirst || unfinished > 0) {
      project(z, steps);
    }
  }

  /**
   * On an ordered set, the sign of a pool is that of the mean of {@code p_i / t_i} less the l1
   * weight. So equal steps with the same {@code p_i / t_i} give the same subgradient of the kinks.
   */
  private void guessShrinkage(double[] p, double[] steps, double[] z) {
    double shortest = Double.POSITIVE_INFINITY;
    for (double step : steps) {
      shortest = Math.min(shortest, step);
    }
    for (int i = 0; i < z.length; i++) {
      z[i] = p[i] * (shortest / steps[i]);
    }
    geometry.projectCoupled(z);
    for (int i = 0; i < z.length; i++) {
      double steepest = geometry.l1(i) + geometry.groupWeight;
      z[i] = steps[i] * Math.max(-steepest, Math.min(z[i] / shortest, steepest));
      shrinkage[i] = 0;
    }
  }

  /** Returns the passes after which the shrinkage came to rest, or {@code most}. */
  private int alternate(double[] p, double[] steps, double[] z, int most) {
    double rounding = 4 * Vectors.EPSILON * Vectors.norm(p);
    for (int pass = 0; pass < most; pass++) {
      if (shrink(z, steps) <= rounding && pass > 0) {
        clearDust(z);
        return pass;
      }
      for (int i = 0; i < z.length; i++) {
        z[i] = pass == 0 && !projectsFirst && unfinished == 0 ? shrunk[i] : p[i] - shrinkage[i];
      }
      project(z, steps);
    }
    return most;
  }

  /** Makes 0 of what the kinks hold at 0 but for rounding, if the region allows it. */
  private void clearDust(double[] z) {
    boolean dusty = false;
    for (int i = 0; i < z.length; i++) {
      boolean held = Math.abs(shrunk[i]) <= DUST * Math.abs(shrinkage[i]);
      dusty |= held && z[i] != 0;
      shrunk[i] = held ? 0 : z[i];
    }
    if (dusty && geometry.region.contains(shrunk)) {
      Vectors.copy(shrunk, z);
    }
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
