package dev.osga.testkit;

import static dev.osga.testkit.Law.require;
import static dev.osga.testkit.Points.isFinite;
import static dev.osga.testkit.Points.minus;
import static dev.osga.testkit.Points.norm;
import static dev.osga.testkit.Points.rise;
import static dev.osga.testkit.Points.times;
import static dev.osga.testkit.Points.unwritten;

import java.util.List;

/**
 * The laws of the oracle for E and U, from the propositions on them in Neumaier's paper on OSGA.
 */
final class FactorLaws {
  /** The power of ten of a slope whose square overflows, or underflows if it is negated. */
  private static final int OVERFLOWING_POWER = 170;

  /** The power of ten of slopes that are paired with an extreme Q0. */
  private static final int LARGE_POWER = 20;

  private final Probe probe;
  private final double gamma;
  private final double[] h;
  private final double e;
  private final double[] u;

  /** Solves one subproblem with the probe's prox function. */
  private FactorLaws(Probe probe, double gamma, double[] h) {
    this.probe = probe;
    this.gamma = gamma;
    this.h = h;
    u = unwritten(h.length);
    e = probe.prox().solve(gamma, h.clone(), u);
  }

  private static FactorLaws solve(Probe probe) {
    return new FactorLaws(probe, probe.gamma, probe.h);
  }

  static void maximizerIsInside(Probe probe) {
    solve(probe).requireInside();
  }

  static void isAttained(Probe probe) {
    solve(probe).requireAttained();
  }

  static void isMaximum(Probe probe) {
    solve(probe).requireMaximum();
  }

  static void isStationary(Probe probe) {
    FactorLaws answer = solve(probe);
    if (answer.e > 0) {
      ProxLaws.requireStationary(probe, answer.e, answer.u);
    }
  }

  static void hasMargin(Probe probe) {
    FactorLaws answer = solve(probe);
    if (answer.e > 0) {
      for (double[] z : probe.rivals(answer.u)) {
        double span = probe.prox().norm(minus(z, answer.u));
        require(
            answer.surplus(z)
                >= answer.e * span * span / 2 - answer.slack(z) - answer.slack(answer.u),
            "with E = %s and U = %s, the left side is only %s at z = %s, where the right side is %s",
            answer.e,
            answer.u,
            answer.surplus(z),
            z,
            answer.e * span * span / 2);
      }
    }
  }

  static void isMonotone(Probe probe) {
    FactorLaws low = solve(probe);
    double raise = Math.abs(probe.gamma) / 2 + norm(probe.h) * Math.sqrt(probe.q0) / 10;
    FactorLaws high = new FactorLaws(probe, probe.gamma + raise, probe.h);
    double error = low.error() + high.error();
    require(
        high.e <= low.e + error && high.e >= low.e - raise / probe.q0 - error,
        "E is %s, and %s when gamma rises to %s, where it must lie between %s and %s",
        low.e,
        high.e,
        high.gamma,
        low.e - raise / probe.q0,
        low.e);
  }

  static void isHomogeneous(Probe probe) {
    FactorLaws first = solve(probe);
    for (double t : new double[] {3, 1e-7, 1e7, 1}) {
      FactorLaws scaled = new FactorLaws(probe, t * probe.gamma, times(t, probe.h));
      require(
          Math.abs(scaled.e / t - first.e) <= first.error() + scaled.error() / t,
          "E is %s, so with gamma and h times %s it should be %s, but it is %s",
          first.e,
          t,
          t * first.e,
          scaled.e);
    }
  }

  static void solvesZeroSlope(Probe probe) {
    for (double gamma : new double[] {probe.gamma, 0, -probe.gamma}) {
      FactorLaws answer = new FactorLaws(probe, gamma, new double[probe.h.length]);
      double expected = Math.max(0, -gamma / probe.q0);
      require(
          Math.abs(answer.e - expected) <= probe.tolerance * expected && probe.holds(answer.u),
          "with h = 0 and gamma = %s, solve should give E = %s and a point of the domain, but gives E = %s and U = %s",
          gamma,
          expected,
          answer.e,
          answer.u);
    }
  }

  static void survivesExtremes(Probe probe) {
    int sign = probe.trial.slopePower() < 0 ? -1 : 1;
    int length = probe.trial.lengthPower();
    for (Probe extreme :
        List.of(
            probe.withPowers(length, OVERFLOWING_POWER * sign, probe.trial.q0Power()),
            probe.withPowers(0, LARGE_POWER * sign, 4 * length))) {
      try {
        FactorLaws answer = solve(extreme);
        answer.requireInside();
        answer.requireAttained();
        answer.requireMaximum();
      } catch (RuntimeException e) {
        require(
            false, "%s\n  Rescaled to: %s", e.getMessage() == null ? e : e.getMessage(), extreme);
      }
    }
  }

  private void requireInside() {
    require(
        probe.holds(u),
        "solve gives U = %s, which the projection moves to %s",
        u,
        isFinite(u) ? probe.project(u) : u);
  }

  private void requireAttained() {
    require(
        e >= 0 && Double.isFinite(e),
        "solve gives E = %s, which must be finite and not negative",
        e);
    require(
        e == 0 || Math.abs(surplus(u)) <= slack(u),
        "solve gives E = %s and U = %s, but -(gamma + <h, U - c>) / Q(U) is %s",
        e,
        u,
        ratio(u));
  }

  private void requireMaximum() {
    List<double[]> rivals = probe.rivals(isFinite(u) ? u : probe.center);
    double natural = norm(h) / Math.sqrt(probe.q0);
    for (double weight : new double[] {e, natural, natural / 30, natural / 1000}) {
      if (weight > 0) {
        rivals.add(probe.minimize(h, weight));
      }
    }
    for (double[] z : rivals) {
      require(
          surplus(z) >= -slack(z),
          "solve gives E = %s, but the point %s of the domain has the larger ratio %s",
          e,
          z,
          ratio(z));
    }
  }

  private double ratio(double[] z) {
    return -(gamma + rise(h, z, probe.center)) / probe.prox().value(z);
  }

  /** Returns {@code gamma + <h, z - c> + E Q(z)}, which is 0 at U and nowhere negative. */
  private double surplus(double[] z) {
    return gamma + rise(h, z, probe.center) + e * probe.prox().value(z);
  }

  private double slack(double[] z) {
    return probe.tolerance * Math.abs(gamma)
        + probe.slack(norm(h), z, probe.center)
        + Math.abs(e) * probe.slackOfQ(z);
  }

  /** Returns the forgiven error in E. */
  private double error() {
    return slack(u) / probe.prox().value(u);
  }
}
