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

import dev.osga.spi.Face;
import dev.osga.spi.ProxFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The laws of the prox function Q. */
final class ProxLaws {
  /** A norm may lose a vector this short, whose squares come near underflow. */
  private static final double UNDERFLOW = 1e-140;

  private ProxLaws() {}

  static void hasMinimum(Probe probe) {
    ProxFunction prox = probe.prox();
    require(
        Arrays.equals(prox.center(), probe.center),
        "center() is %s, but must stay the centre that prox was given, even if Q is least elsewhere",
        prox.center());
    require(
        Math.abs(prox.q0() - probe.q0) <= probe.tolerance * probe.q0,
        "q0() is %s, but must stay the number that prox was given",
        prox.q0());
    double[] lowest = probe.minimize(new double[probe.h.length], 1);
    require(
        Math.abs(prox.value(lowest) - probe.q0) <= probe.slackOfQ(lowest),
        "for h = 0, minimize gives %s, where Q is %s and not Q0",
        lowest,
        prox.value(lowest));
    for (double[] z : probe.rivals(lowest)) {
      require(
          prox.value(z) >= probe.q0 - probe.slackOfQ(z),
          "Q(%s) = %s, which is below Q0",
          z,
          prox.value(z));
    }
  }

  static void isStronglyConvex(Probe probe) {
    ProxFunction prox = probe.prox();
    double[] x = probe.feasible(probe.around(1));
    double[] gradient = probe.gradient(x);
    for (double[] z : probe.rivals(x)) {
      double[] move = minus(z, x);
      double span = prox.norm(move);
      double doubled = prox.norm(times(-2, move));
      require(
          (span > 0 || norm(move) < UNDERFLOW)
              && Math.abs(doubled - 2 * span) <= probe.tolerance * span + UNDERFLOW,
          "norm is no norm: it gives %s for v = %s and %s for -2 v",
          span,
          move,
          doubled);
      double curvature = prox.value(z) - prox.value(x) - rise(gradient, z, x);
      require(
          curvature
              >= span * span / 2
                  - probe.slackOfQ(z)
                  - probe.slackOfQ(x)
                  - probe.slack(norm(gradient), z, x),
          "from x = %s to z = %s, Q(z) - Q(x) - <grad Q(x), z - x> is %s, which is less than |z - x|^2 / 2 = %s",
          x,
          z,
          curvature,
          span * span / 2);
    }
  }

  /** The slope of a convex function lies between its backward and forward difference quotients. */
  static void hasGradient(Probe probe) {
    ProxFunction prox = probe.prox();
    double[] end = probe.feasible(probe.around(1));
    require(
        isFinite(probe.gradient(end)),
        "at %s the gradient is %s, but it must be finite on the whole domain, boundary included; cut a logarithm off",
        end,
        probe.gradient(end));
    double[] middle = between(probe.center, 0.5, end);
    double[] gradient = probe.gradient(middle);
    for (double share : new double[] {0.49, 0.4999, 0.5001, 0.51}) {
      double[] z = between(probe.center, share, end);
      double change = prox.value(z) - prox.value(middle);
      require(
          rise(gradient, z, middle)
              <= change + 2 * probe.slackOfQ(z) + probe.slack(norm(gradient), z, middle),
          "at %s the gradient is %s, which predicts a change of %s towards %s, but Q changes by %s",
          middle,
          gradient,
          rise(gradient, z, middle),
          z,
          change);
    }
  }

  static void minimizes(Probe probe) {
    double e = Math.pow(10, probe.trial.slopePower()) / Math.sqrt(probe.q0);
    double[] u = probe.minimize(probe.h, e);
    require(probe.holds(u), "for e = %s, minimize gives %s, outside the domain", e, u);
    requireStationary(probe, e, u);
  }

  /** Requires that no direction into the set lowers {@code <h, z> + e Q(z)} at u. */
  static void requireStationary(Probe probe, double e, double[] u) {
    double[] gradient = probe.gradient(u);
    double[] slope = step(probe.h, e, gradient);
    List<double[]> rivals = probe.rivals(u);
    if (norm(slope) > 0) {
      rivals.add(probe.feasible(step(u, -probe.length / norm(slope), slope)));
    }
    for (double[] z : rivals) {
      // The rounding of u moves the gradient by about the curvature of Q times as much.
      double span = distance(z, u);
      double curvature = span > 0 ? distance(probe.gradient(z), gradient) / span : 0;
      double slack =
          probe.slack(norm(probe.h) + e * norm(gradient), z, u)
              + probe.slack(e * Math.max(1, curvature) * span, u, u);
      require(
          rise(slope, z, u) >= -slack,
          "for e = %s, the point u = %s should have the least <h, z> + e Q(z), but that falls from there towards %s, at the rate %s",
          e,
          u,
          z,
          -rise(slope, z, u));
    }
  }

  static void keepsInputs(Probe probe) {
    double[] point = probe.feasible(probe.around(1));
    double[] out = new double[point.length];
    double[] center = probe.center.clone();
    ProxFunction prox = probe.region.prox(center, probe.q0);
    requireKept("contains", probe.around(1), probe.region::contains);
    requireKept("value", point, prox::value);
    requireKept("norm", point, prox::norm);
    requireKept("gradient", point, z -> prox.gradient(z, out));
    requireKept("minimize", probe.h, h -> prox.minimize(h, 1 / probe.length, out));
    requireKept("solve", probe.h, h -> prox.solve(probe.gamma, h, out));
    requireKept("linearMinimum", probe.h, h -> probe.region.linearMinimum(h, point.clone()));
    requireKept("linearMinimum", point, z -> probe.region.linearMinimum(probe.h.clone(), z));
    Face face = probe.region.face();
    if (face != null) {
      requireKept("select", point, z -> face.select(z, probe.h.clone()));
      requireKept("select", probe.h, h -> face.select(point.clone(), h));
    }
    require(Arrays.equals(center, probe.center), "the centre became %s", center);
  }

  static void requireKept(String method, double[] input, Consumer<double[]> call) {
    double[] passed = input.clone();
    call.accept(passed);
    require(Arrays.equals(passed, input), "%s changed %s to %s", method, input, passed);
  }
}
