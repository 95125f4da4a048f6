package dev.osga.internal.improver.mirror;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.Oracle;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The geometry of the entropy of the distances to the bounds: the dual coordinate is the logarithm
 * of the distance, or the logit between two bounds. In it entropies, logarithms and powers have
 * bounded curvature near their minimisers. Other constraints are met by the region's projection,
 * weighted with the same distances.
 */
final class BoundsMirror implements MirrorMap {
  /** A coordinate on a bound moves off it by this share of the mean distance. */
  private static final double INWARDS = 1e-6;

  /** Distances stay above this share of the mean, so that their squares and inverses are finite. */
  private static final double LEAST_DISTANCE = 1e-60;

  /** And above this share of the bound, which leaves them a few digits. */
  private static final double LEAST_SHARE_OF_BOUND = 1e-13;

  /** The longest dual step that is sure to meet no bound on its way to show the tangent. */
  private static final double TANGENT_STEP = 0.25;

  /** The share of each distance over which curvature is measured. */
  private static final double PROBE = 0.1;

  /** A second difference below this share of the slopes is rounding. */
  private static final double NOISE = 1e-10;

  private final Geometry geometry;
  private final @Nullable WeightedProjection weighted;
  private final double[] scales;
  private final double[] scratch;

  private final SplittableRandom random = new SplittableRandom(0);

  /** Each coordinate's curvature in its dual, beside that of the others. */
  private final double[] curvatures;

  /** The mean distance at the start, which is also the unit of coordinates with no bound. */
  private double unit = 1;

  BoundsMirror(Geometry geometry) {
    this.geometry = geometry;
    weighted = geometry.isBox() ? null : geometry.region.weightedProjection();
    scales = new double[geometry.dimension];
    scratch = new double[geometry.dimension];

    curvatures = new double[geometry.dimension];
    Arrays.fill(curvatures, 1);
  }

  private double below(int i, double x) {
    return x - geometry.lower(i);
  }

  private double above(int i, double x) {
    return geometry.upper(i) - x;
  }

  /** Returns the derivative of the coordinate by its dual. */
  private double rate(int i, double x) {
    double rate = 1 / (1 / below(i, x) + 1 / above(i, x));
    return rate < Geometry.FAR ? rate : unit;
  }

  @Override
  public void moveInside(double[] x) {
    double mean = IntStream.range(0, x.length).mapToDouble(i -> rate(i, x[i])).average().orElse(0);
    unit = mean > 0 ? mean : unit;
    for (int i = 0; i < x.length; i++) {
      double room = Math.min(unit, (geometry.upper(i) - geometry.lower(i)) / 2);
      x[i] += INWARDS * (below(i, x[i]) <= 0 ? room : above(i, x[i]) <= 0 ? -room : 0);
    }
    restore(x);
  }

  @Override
  public void toDual(double[] x, double[] dual) {
    for (int i = 0; i < x.length; i++) {
      double low = below(i, x[i]);
      double high = above(i, x[i]);
      dual[i] = Math.min(low, high) < Geometry.FAR ? logarithm(low) - logarithm(high) : x[i] / unit;
    }
  }

  private double logarithm(double distance) {
    return distance < Geometry.FAR ? Math.log(Math.max(distance / unit, LEAST_DISTANCE)) : 0;
  }

  @Override
  public void precondition(double[] x, double[] slope, double[] change) {
    double longest = 0;
    for (int i = 0; i < x.length; i++) {
      scales[i] = scale(i, x[i]) / curvatures[i];
      change[i] = scales[i] * slope[i];
      longest = Math.max(longest, Math.abs(slope[i]) / curvatures[i]);
    }
    if (!geometry.isBox() && longest > 0) {
      // Downhill, where an inequality that is active holds the step.
      double length = TANGENT_STEP / longest;
      Vectors.step(x, -length, change, scratch);
      project(scratch);
      for (int i = 0; i < x.length; i++) {
        change[i] = (x[i] - scratch[i]) / length;
      }
    }
    for (int i = 0; i < x.length; i++) {
      slope[i] = change[i] / scale(i, x[i]);
    }
  }

  private double scale(int i, double x) {
    return Math.max(rate(i, x), LEAST_DISTANCE * unit);
  }

  @Override
  public void step(double[] x, double[] dualStep, double[] point) {
    for (int i = 0; i < x.length; i++) {
      point[i] = advance(i, x[i], dualStep[i]);
    }
    restore(point);
  }

  private double advance(int i, double x, double dualStep) {
    double low = below(i, x);
    double high = above(i, x);
    if (Math.min(low, high) >= Geometry.FAR) {
      return x + unit * dualStep;
    }
    // Long steps are damped as Newton's method does for a logarithm, or they would overshoot far.
    double step = Math.copySign(Math.log1p(Math.abs(dualStep)), dualStep);
    return low <= high
        ? moveFrom(geometry.lower(i), 1, low, high, step)
        : moveFrom(geometry.upper(i), -1, high, low, -step);
  }

  /** Multiplies the ratio of the distances to the near bound and the far one by e to the step. */
  private double moveFrom(double bound, int side, double near, double far, double step) {
    double grown = near * Math.exp(step);
    double distance =
        far < Geometry.FAR && far > 0 ? (near + far) * (grown / (grown + far)) : grown;
    double least = Math.max(LEAST_DISTANCE * unit, LEAST_SHARE_OF_BOUND * Math.abs(bound));
    return bound + side * Math.max(distance, Math.min(near, least));
  }

  /** Meets the constraints other than bounds, changing each distance by a share of itself. */
  private void restore(double[] x) {
    if (!geometry.isBox() && Vectors.isFinite(x)) {
      for (int i = 0; i < x.length; i++) {
        scales[i] = scale(i, x[i]) / curvatures[i];
      }
      project(x);
    }
    geometry.keepInside(x);
  }

  private void project(double[] x) {
    if (weighted != null) {
      weighted.project(x, scales);
    } else {
      geometry.project(x);
    }
  }

  /**
   * Measures each coordinate's own curvature from a second difference of the slope. That cancels
   * whatever quadratic part couples the coordinates, and for an entropy, a logarithm or a power it
   * leaves the curvature within a factor of 2.
   */
  @Override
  public void calibrate(Sample at, Oracle oracle) {
    int n = at.x.length;
    Sample ahead = new Sample(n);
    Sample behind = new Sample(n);
    Arrays.setAll(
        ahead.x, i -> at.x[i] + (random.nextBoolean() ? PROBE : -PROBE) * rate(i, at.x[i]));
    Arrays.fill(curvatures, 1);
    restore(ahead.x);
    Vectors.blend(at.x, -1, ahead.x, behind.x);
    geometry.keepInside(behind.x);
    oracle.sample(ahead);
    oracle.sample(behind);
    if (Double.isFinite(ahead.value + behind.value)) {
      Arrays.setAll(scratch, i -> ownCurvature(i, behind, at, ahead));
      double typical =
          Math.exp(Arrays.stream(scratch).filter(c -> c > 0).map(Math::log).average().orElse(0));
      Arrays.setAll(curvatures, i -> scratch[i] > 0 ? scratch[i] / typical : 1);
    }
  }

  /** Returns 0 if the three samples do not show it. */
  private double ownCurvature(int i, Sample behind, Sample at, Sample ahead) {
    double scale = scale(i, at.x[i]);
    double share = (ahead.x[i] - at.x[i]) / scale;
    double bend = ahead.slope[i] - 2 * at.slope[i] + behind.slope[i];
    double size = Math.abs(ahead.slope[i]) + Math.abs(behind.slope[i]);
    if (Math.abs(bend) <= NOISE * size || Math.abs(share) < PROBE * PROBE) {
      return 0;
    }
    // The second derivative is about the third times the distance to where both are infinite.
    double distance = bend < 0 ? below(i, at.x[i]) : above(i, at.x[i]);
    double curvature =
        Math.abs(bend) / (share * share) * (distance < Geometry.FAR ? distance / scale : 1);
    return Double.isFinite(curvature) ? curvature : 0;
  }
}
