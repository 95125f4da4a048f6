package dev.osga.testkit;

import static dev.osga.testkit.Law.require;
import static dev.osga.testkit.Points.distance;
import static dev.osga.testkit.Points.isFinite;
import static dev.osga.testkit.Points.minus;
import static dev.osga.testkit.Points.norm;

import dev.osga.spi.WeightedProjection;
import java.util.Arrays;

/** The laws of a weighted projection, for scales up to 24 orders of magnitude apart. */
final class WeightedLaws {
  private WeightedLaws() {}

  static void isNearest(Probe probe) {
    WeightedProjection projection = probe.region.weightedProjection();
    if (projection == null) {
      return;
    }
    for (double orders : new double[] {2, 8, 24}) {
      double[] scales =
          Arrays.stream(probe.trial.vector(2))
              .map(entry -> Math.pow(10, probe.trial.slopePower() + entry / 20 * orders))
              .toArray();
      requireStationary(probe, projection, scales);
      requireUndoesANormalStep(probe, projection, scales);
    }
  }

  private static void requireStationary(
      Probe probe, WeightedProjection projection, double[] scales) {
    double[] x = probe.around(1);
    double[] nearest = project(probe, projection, x, scales);
    double size = norm(x) + norm(nearest) + norm(probe.base);
    for (double[] z : probe.rivals(nearest)) {
      double gain = 0;
      double slack = 0;
      for (int i = 0; i < x.length; i++) {
        double pull = x[i] - nearest[i];
        double move = z[i] - nearest[i];
        gain += pull * move / scales[i];
        slack += (Math.abs(pull) + Math.abs(move)) * (size + Math.abs(move)) / scales[i];
      }
      require(
          gain <= probe.tolerance * slack,
          "with the scales %s, %s is projected on %s, but points towards %s are nearer",
          scales,
          x,
          nearest,
          z);
    }
  }

  /** Sees the coordinates of large scale, whose terms vanish in the sum above. */
  private static void requireUndoesANormalStep(
      Probe probe, WeightedProjection projection, double[] scales) {
    double[] outside = probe.around(1);
    double[] expected = probe.feasible(outside);
    double[] normal = minus(outside, expected);
    double largest = Arrays.stream(scales).max().orElseThrow();
    double[] x = new double[normal.length];
    Arrays.setAll(x, i -> expected[i] + scales[i] / largest * normal[i]);
    double[] nearest = project(probe, projection, x, scales);
    // On a curved boundary, rounding a stiff coordinate moves a soft one by the square root.
    require(
        distance(nearest, expected)
            <= Math.sqrt(probe.tolerance) * (norm(outside) + norm(expected)),
        "with the scales %s, %s is projected on %s instead of %s",
        scales,
        x,
        nearest,
        expected);
  }

  private static double[] project(
      Probe probe, WeightedProjection projection, double[] x, double[] scales) {
    double[] nearest = x.clone();
    ProxLaws.requireKept("project", scales, passed -> projection.project(nearest, passed));
    require(
        isFinite(nearest) && probe.region.contains(nearest),
        "with the scales %s, %s is projected on %s, which contains refuses",
        scales,
        x,
        nearest);
    return nearest;
  }
}
