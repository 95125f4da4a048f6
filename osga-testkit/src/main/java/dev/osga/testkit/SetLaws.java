package dev.osga.testkit;

import static dev.osga.testkit.Law.require;
import static dev.osga.testkit.Points.between;
import static dev.osga.testkit.Points.distance;
import static dev.osga.testkit.Points.isFinite;
import static dev.osga.testkit.Points.minus;
import static dev.osga.testkit.Points.norm;
import static dev.osga.testkit.Points.rise;
import static dev.osga.testkit.Points.step;
import static dev.osga.testkit.Points.times;

import dev.osga.spi.Region;

/** The laws of the projection and of membership. */
final class SetLaws {
  /** The share of the tolerance by which the rounding of a far input may show in its projection. */
  private static final double ROUNDING_SHARE = 1e-3;

  /** This many tolerances from the set, no test of membership may accept a point. */
  private static final double CLEARLY_OUTSIDE = 1e3;

  /** A trial's entries times this come near the largest double, and their sums overflow. */
  private static final double HUGE = Double.MAX_VALUE / 40;

  private SetLaws() {}

  static void landsInside(Probe probe) {
    for (double reach : new double[] {1, 1e3, 1e6, 1e9}) {
      double[] x = step(probe.base, reach * probe.length, probe.trial.vector(1));
      double[] nearest = probe.project(x);
      require(isFinite(nearest), "%s is projected on %s", x, nearest);
      if (!probe.region.contains(nearest)) {
        // A miss by the rounding of the input is forgiven if projecting again mends it.
        double[] again = probe.feasible(nearest);
        require(
            distance(nearest, again)
                    <= ROUNDING_SHARE * probe.tolerance * (norm(x) + norm(probe.base))
                && (probe.region.contains(again) || norm(again) <= probe.tolerance * norm(x)),
            "%s is projected on %s, which contains refuses; projecting again gives %s",
            x,
            nearest,
            probe.project(nearest));
      }
    }
  }

  /** The obtuse angle criterion: p is nearest to x if {@code <x - p, z - p> <= 0} on the set. */
  static void isNearest(Probe probe) {
    double[] x = probe.around(1);
    double[] nearest = probe.project(x);
    require(isFinite(nearest), "%s is projected on %s", x, nearest);
    double[] normal = minus(x, nearest);
    double error = probe.tolerance * (norm(x) + norm(nearest));
    double[] again = probe.project(nearest);
    require(
        distance(nearest, again) <= error,
        "%s is projected on %s, which should stay, but is projected on %s",
        x,
        nearest,
        again);
    for (double[] z : probe.rivals(nearest)) {
      require(
          rise(normal, z, nearest)
              <= error * distance(z, nearest) + probe.slack(norm(normal), z, x),
          "%s is projected on %s, but points towards %s are nearer",
          x,
          nearest,
          z);
    }
  }

  static void isConvex(Probe probe) {
    double[] x = probe.feasible(probe.around(1));
    double[] middle = between(x, 0.5, probe.center);
    require(
        probe.isNear(middle),
        "%s and %s are projections, but their midpoint %s is projected on %s",
        x,
        probe.center,
        middle,
        probe.project(middle));
  }

  static void refusesOutsiders(Probe probe) {
    double[] far = probe.around(1);
    double[] nearest = probe.feasible(far);
    for (double share : new double[] {1, 1e-2, 1e-4}) {
      double[] x = between(nearest, share, far);
      double outside = distance(x, probe.project(x));
      require(
          outside <= CLEARLY_OUTSIDE * probe.tolerance * (norm(x) + norm(probe.base) + probe.length)
              || !probe.region.contains(x),
          "contains accepts %s, which the projection moves by %s",
          x,
          outside);
    }
  }

  /** The solver notices a result that is not finite, but would evaluate any other. */
  static void survivesHugePoints(Probe probe) {
    double[] x = times(HUGE, probe.trial.vector(1));
    double[] nearest = probe.project(x);
    // The set holds the segment from its base, on whose near end nothing overflows.
    double[] near = step(probe.base, probe.length, times(1 / HUGE, minus(nearest, probe.base)));
    require(
        !isFinite(near) || probe.isNear(near),
        "%s is projected on %s, far outside the domain",
        x,
        nearest);
  }

  static void isNew(Probe probe) {
    int dimension = probe.trial.dimension();
    Region other = probe.domain.region(dimension);
    require(
        other.dimension() == dimension,
        "the region has the dimension %s instead",
        other.dimension());
    require(
        !other.equals(probe.region),
        "two calls gave one region, whose scratch threads would share");
  }
}
