package dev.osga.testkit;

import static dev.osga.testkit.Law.require;
import static dev.osga.testkit.Points.distance;
import static dev.osga.testkit.Points.minus;
import static dev.osga.testkit.Points.norm;
import static dev.osga.testkit.Points.rise;
import static dev.osga.testkit.Points.step;
import static dev.osga.testkit.Points.times;

import dev.osga.spi.Face;
import dev.osga.spi.Region;
import dev.osga.spi.VectorMath;

/** The laws of what a region may offer beyond its projection. */
final class CapabilityLaws {
  /** This many lengths down a slope, the projection is all but a minimiser of it. */
  private static final double FAR = 1e6;

  /** The first step of a difference quotient, relative to the point. */
  private static final double LONGEST_QUOTIENT = 1e-2;

  /** The shortest such step, below which the quotient is mostly rounding. */
  private static final double SHORTEST_QUOTIENT = 1e-12;

  /** A coordinate this close to a bound, relative to the point, is off it by rounding. */
  private static final double ON_A_BOUND = 1e-13;

  /** The accuracy of a difference quotient of the projection. */
  private static final double QUOTIENT_ERROR = 1e-4;

  private CapabilityLaws() {}

  static void boundsHold(Probe probe) {
    Region region = probe.region;
    for (double[] z : probe.rivals(probe.center)) {
      double slack = probe.slack(1, z, z);
      for (int i = 0; i < z.length; i++) {
        require(
            z[i] >= region.lower(i) - slack && z[i] <= region.upper(i) + slack,
            "coordinate %s has the bounds %s and %s, but the domain holds %s",
            i,
            region.lower(i),
            region.upper(i),
            z);
      }
    }
  }

  static void separableHolds(Probe probe) {
    Region region = probe.region;
    for (double reach : new double[] {1, 1e3}) {
      double[] wanted = step(probe.center, reach * probe.length, probe.trial.vector(1));
      double[] moved = probe.center.clone();
      for (int i = 0; i < moved.length; i++) {
        if (region.isSeparable(i)) {
          moved[i] = Math.min(Math.max(wanted[i], region.lower(i)), region.upper(i));
        }
      }
      require(
          probe.holds(moved),
          "%s is in the domain, but moving only separable coordinates within their bounds gives %s, which is not",
          probe.center,
          moved);
    }
  }

  static void linearMinimumHolds(Probe probe) {
    // On an unbounded set only special slopes have a minimum; normals are among them.
    double[] outside = probe.around(1);
    for (double[] h : new double[][] {probe.h, minus(probe.feasible(outside), outside)}) {
      double minimum = probe.region.linearMinimum(h.clone(), probe.center.clone());
      var rivals = probe.rivals(probe.feasible(outside));
      if (norm(h) > 0) {
        rivals.add(
            probe.feasible(
                step(
                    probe.center,
                    -FAR * probe.length,
                    times(1 / Math.max(norm(h), Double.MIN_NORMAL), h))));
      }
      for (double[] z : rivals) {
        require(
            minimum <= rise(h, z, probe.center) + probe.slack(norm(h), z, probe.center),
            "for h = %s and the origin %s it returns %s, but the point %s of the domain reaches %s",
            h,
            probe.center,
            minimum,
            z,
            rise(h, z, probe.center));
      }
    }
  }

  static void faceHolds(Probe probe) {
    Face face = probe.region.face();
    if (face == null) {
      return;
    }
    double[] x = clearOfRounding(probe, 1);
    double[] gradient = probe.trial.vector(3);
    require(face.select(x.clone(), gradient.clone()), "the first select returned false");
    double[] descent = restrict(face, times(-1, gradient));
    require(
        followsProjection(probe, x, gradient, descent),
        "at %s with the gradient %s, descent is restricted to %s, but projecting a short step down the gradient moves in another direction",
        x,
        gradient,
        descent);

    double[] v = probe.trial.vector(2);
    double[] along = restrict(face, v);
    double error = probe.tolerance * norm(v);
    require(
        distance(along, restrict(face, along)) <= error
            && Math.abs(VectorMath.dot(minus(v, along), descent)) <= error * norm(gradient)
            && Math.abs(VectorMath.dot(minus(v, along), along)) <= error * norm(v),
        "at %s, restrict maps %s to %s, which is no orthogonal projection",
        x,
        v,
        along);

    double[] elsewhere = clearOfRounding(probe, 0);
    boolean changed = face.select(elsewhere.clone(), probe.trial.vector(1));
    require(
        changed || distance(along, restrict(face, v)) <= error,
        "select returned false at %s, though the face differs from that at %s",
        elsewhere,
        x);
  }

  /** Compares with difference quotients, one of which must come before the path's first bend. */
  private static boolean followsProjection(
      Probe probe, double[] x, double[] gradient, double[] descent) {
    double size = norm(x) > 0 ? norm(x) : probe.length;
    for (double share = LONGEST_QUOTIENT; share > SHORTEST_QUOTIENT; share /= 10) {
      double t = share * size / Math.max(1, norm(gradient));
      double[] quotient = times(1 / t, minus(probe.project(step(x, -t, gradient)), x));
      if (distance(quotient, descent)
          <= QUOTIENT_ERROR * Math.max(norm(gradient), Trial.LEAST_ENTRY)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns a point of the set that is not off a bound by mere rounding, which no quotient sees.
   */
  private static double[] clearOfRounding(Probe probe, int which) {
    double[] outside = probe.around(which);
    double[] x = probe.feasible(outside);
    double near = ON_A_BOUND * (norm(x) + norm(outside));
    for (int i = 0; i < x.length; i++) {
      for (double bound : new double[] {0, probe.region.lower(i), probe.region.upper(i)}) {
        x[i] = Math.abs(x[i] - bound) <= near ? bound : x[i];
      }
    }
    return probe.region.contains(x) ? x : probe.project(x);
  }

  private static double[] restrict(Face face, double[] direction) {
    double[] restricted = direction.clone();
    face.restrict(restricted);
    return restricted;
  }
}
