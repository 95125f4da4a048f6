package dev.osga.testkit;

import static dev.osga.testkit.Points.distance;
import static dev.osga.testkit.Points.norm;
import static dev.osga.testkit.Points.step;
import static dev.osga.testkit.Points.times;
import static dev.osga.testkit.Points.unwritten;

import dev.osga.Domain;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A trial in the units of a domain: a region, points in and around it, and one E/U subproblem. */
final class Probe {
  /** Bounds this far apart stand for none, and say nothing of the size of the set. */
  private static final double UNBOUNDED = 1e100;

  /** The share of the tolerance that is allowed for the rounding of the points themselves. */
  private static final double ROUNDING_SHARE = 1e-2;

  final Domain domain;
  final Trial trial;
  final double tolerance;
  final Region region;

  /** A point of the set, around which the others lie. */
  final double[] base;

  /** The typical distance between points. */
  final double length;

  final double[] center;
  final double q0;
  final double gamma;
  final double[] h;

  private @Nullable ProxFunction prox;

  Probe(Domain domain, Trial trial, double tolerance) {
    this(domain, trial, tolerance, new double[trial.dimension()]);
  }

  Probe(Domain domain, Trial trial, double tolerance, double[] near) {
    this.domain = domain;
    this.trial = trial;
    this.tolerance = tolerance;
    region = domain.region(trial.dimension());
    base = feasible(near);
    length = unit() * Math.pow(10, trial.lengthPower());
    center = feasible(around(0));
    q0 = length * length * Math.pow(10, trial.q0Power());
    double slope = Math.pow(10, trial.slopePower());
    gamma = slope * Math.sqrt(q0) * trial.level() / 100;
    h = times(slope, trial.vector(3));
  }

  /** Guesses the size of the set, so that a tiny or a huge one is tested as well as any. */
  private double unit() {
    double width = region.upper(0) - region.lower(0);
    return width > 0 && width < UNBOUNDED
        ? width / 4
        : norm(base) > 0 && Points.isFinite(base) ? norm(base) : 1;
  }

  Probe withPowers(int length, int slope, int q0) {
    return new Probe(domain, trial.withPowers(length, slope, q0), tolerance);
  }

  ProxFunction prox() {
    if (prox == null) {
      prox = region.prox(center.clone(), q0);
    }
    return prox;
  }

  /** Returns one of four points near the set, which may lie outside it. */
  double[] around(int which) {
    return step(base, length, trial.vector(which));
  }

  double[] project(double[] x) {
    double[] projected = x.clone();
    region.project(projected);
    return projected;
  }

  /** Returns the projection without the rounding error of a far input. */
  double[] feasible(double[] x) {
    return project(project(x));
  }

  /**
   * Returns points of the set, near and far, with which to challenge one that claims to be best.
   */
  List<double[]> rivals(double[] point) {
    List<double[]> rivals = new ArrayList<>(List.of(base, center));
    for (int which = 1; which <= 3; which++) {
      rivals.add(feasible(around(which)));
      for (double share : new double[] {-100, -1, -1e-3, 1e-3, 1}) {
        rivals.add(feasible(step(point, share * length, trial.vector(which))));
      }
    }
    return rivals;
  }

  /** Returns whether x is in the set, by its own test and by its projection. */
  boolean holds(double[] x) {
    return Points.isFinite(x) && isNear(x) && (region.contains(x) || region.contains(project(x)));
  }

  boolean isNear(double[] x) {
    return distance(x, project(x)) <= tolerance * (norm(x) + norm(base) + length);
  }

  double[] gradient(double[] z) {
    double[] gradient = unwritten(z.length);
    prox().gradient(z.clone(), gradient);
    return gradient;
  }

  double[] minimize(double[] slope, double e) {
    double[] u = unwritten(slope.length);
    prox().minimize(slope.clone(), e, u);
    return u;
  }

  /** Returns the forgiven error in the change, from a to b, of a linear function of this slope. */
  double slack(double slope, double[] a, double[] b) {
    double size = norm(a) + norm(b) + norm(center) + norm(base);
    return slope * (tolerance * (distance(a, b) + ROUNDING_SHARE * size) + Double.MIN_NORMAL);
  }

  /** Returns the forgiven error in Q(z). */
  double slackOfQ(double[] z) {
    return tolerance * Math.abs(prox().value(z)) + slack(norm(gradient(z)), z, z);
  }

  @Override
  public String toString() {
    return "%s, with the centre c = %s, Q0 = %s, gamma = %s and h = %s"
        .formatted(Law.show(domain, trial), Law.show(center), q0, gamma, Law.show(h));
  }
}
