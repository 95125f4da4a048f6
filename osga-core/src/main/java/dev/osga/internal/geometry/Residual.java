package dev.osga.internal.geometry;

import dev.osga.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A sample's cut, flattened with a subgradient of the kinks and a normal of the region. On the
 * region, {@code f(z) >= value + <slope, z - x>}; at a minimiser the slope is 0.
 */
public final class Residual {
  /** The length of the projected step, relative to the point, that reveals the normal. */
  private static final double REACH = 1e-2;

  /** The factor by which finding the normal from so short a step magnifies the rounding of x. */
  public static final double MAGNIFICATION = 8;

  public final double[] slope;
  public double value;

  /** The normal nu, with {@code normalValue + <nu, z - x> <= 0} on the region. Not if separable. */
  public final double[] normal;

  public double normalValue;

  /** The subgradient of the kinks. Not if separable. */
  public final double[] kinkSlope;

  private final Geometry geometry;
  private final Scaling scaling;
  private final @Nullable ProximalMap map;
  private final double[] steps;

  public Residual(Geometry geometry, Scaling scaling) {
    this.scaling = scaling;
    this.geometry = geometry;
    int coupledLength = geometry.isSeparable() ? 0 : geometry.dimension;
    slope = new double[geometry.dimension];
    normal = new double[coupledLength];
    kinkSlope = new double[coupledLength];
    steps = new double[coupledLength];
    map = geometry.isSeparable() ? null : new ProximalMap(geometry);
  }

  public void compute(Sample sample) {
    double[] x = sample.x;
    if (map == null) {
      for (int i = 0; i < x.length; i++) {
        slope[i] = geometry.freeSlope(i, x[i], sample.slope[i]);
      }
      value = sample.cut + sample.kinks;
      return;
    }
    chooseSteps(sample, map);
    double[] p = normal;
    double[] z = slope;
    for (int i = 0; i < x.length; i++) {
      p[i] = x[i] - steps[i] * sample.slope[i];
    }
    map.apply(p, steps, z);
    double[] shrinkage = map.shrinkage();
    normalValue = 0;
    for (int i = 0; i < x.length; i++) {
      if (geometry.isCoupled(i)) {
        kinkSlope[i] = shrinkage[i] / steps[i];
        normal[i] = (p[i] - shrinkage[i] - z[i]) / steps[i];
        // A projection from afar misplaces z by the rounding of that distance.
        double misplaced = Vectors.ROUNDING * Math.abs(steps[i] * sample.slope[i]);
        normalValue += normal[i] * (x[i] - z[i]) - Math.abs(normal[i]) * misplaced;
        slope[i] = sample.slope[i] + kinkSlope[i] + normal[i];
      } else {
        double weight = geometry.l1(i);
        kinkSlope[i] =
            x[i] != 0
                ? Math.copySign(weight, x[i])
                : Math.max(-weight, Math.min(weight, -sample.slope[i]));
        normal[i] = 0;
        slope[i] = geometry.freeSlope(i, x[i], sample.slope[i]);
      }
    }
    value = sample.cut + Vectors.dot(kinkSlope, x) + normalValue;
  }

  /** Returns by how much rounding may have changed the norm of a sample's residual slope. */
  public double slopeError(Sample sample) {
    double squares = 0;
    for (int i = 0; i < slope.length; i++) {
      double size = Math.abs(sample.slope[i]) + geometry.l1(i) + geometry.groupWeight;
      double doubt = sample.slopeError(i) + Vectors.FEW_ROUNDINGS * size;
      if (geometry.isCoupled(i)) {
        doubt += Vectors.FEW_ROUNDINGS * size / REACH;
      } else if (Math.abs(slope[i]) <= doubt
          && geometry.freeSlope(i, sample.x[i], sample.slope[i] - doubt) == 0
          && geometry.freeSlope(i, sample.x[i], sample.slope[i] + doubt) == 0) {
        // A bound or a kink holds this coordinate whatever the rounding.
        doubt = 0;
      }
      squares += doubt * doubt;
    }
    return Math.sqrt(squares);
  }

  private void chooseSteps(Sample sample, ProximalMap map) {
    Arrays.setAll(steps, scaling::inverse);
    map.equalize(steps);
    double size = 0;
    double steepness = 0;
    double longest = 0;
    for (int i = 0; i < slope.length; i++) {
      if (geometry.isCoupled(i)) {
        double unit = Math.sqrt(steps[i]);
        double pull = Math.abs(sample.slope[i]) + geometry.l1(i) + geometry.groupWeight;
        size = Math.max(size, Math.abs(sample.x[i]) / unit);
        steepness = Math.max(steepness, pull * unit);
        longest = Math.max(longest, unit);
      }
    }
    if (size == 0) {
      size = Math.min(1, geometry.diameter()) / longest;
    }
    Vectors.scale(steepness > 0 && size > 0 ? REACH * size / steepness : 1, steps);
  }
}
