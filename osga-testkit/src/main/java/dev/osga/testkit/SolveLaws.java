package dev.osga.testkit;

import static dev.osga.testkit.Law.require;
import static dev.osga.testkit.Points.minus;
import static dev.osga.testkit.Points.norm;
import static dev.osga.testkit.Points.times;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Progress;
import dev.osga.Result;
import dev.osga.Status;
import java.util.List;

/**
 * Watches a whole run on a function whose minimiser is known from the projection p of a point a:
 * {@code 1 + |x - p|^2 / 2 + k |x - p|_1 + <p - a, x - p>}, with distances in the probe's length.
 */
final class SolveLaws implements Objective {

  /** Enough for the bounds to come close to the minimum, where a fault shows. */
  private static final int EVALUATIONS = 200;

  private static final double MINIMUM = 1;

  private final Probe probe;
  private final double[] minimizer;
  private final double[] normal;
  private final double kink;
  private final List<double[]> rivals;
  private double lastEta = Double.POSITIVE_INFINITY;
  private double firstValue = Double.NaN;

  private SolveLaws(Probe probe) {
    this.probe = probe;
    double[] target = probe.around(1);
    minimizer = probe.feasible(target);
    normal = times(1 / probe.length, minus(minimizer, target));
    kink = probe.trial.level() > 0 ? 1 : 0;
    rivals = probe.rivals(minimizer);
    rivals.add(minimizer);
  }

  static void plain(Probe probe) {
    new SolveLaws(probe).run(Osga.builder().plain());
  }

  static void improved(Probe probe) {
    new SolveLaws(probe).run(Osga.builder());
  }

  private void run(Osga.Builder builder) {
    Result result =
        builder
            .domain(probe.domain)
            .maxEvaluations(EVALUATIONS)
            .listener(this::watch)
            .build()
            .minimize(this, probe.around(0));
    require(
        !List.of(Status.NOT_CONVEX, Status.UNBOUNDED, Status.NO_MINIMUM).contains(result.status()),
        "a convex function with the minimiser %s ended as %s",
        minimizer,
        result.status());
    require(probe.holds(result.point()), "the result %s is outside the domain", result.point());
    requireBelowMinimum(result.lowerBound());
  }

  private boolean watch(Progress progress) {
    firstValue = Double.isNaN(firstValue) ? progress.value() : firstValue;
    requireBelowMinimum(progress.lowerBound());
    require(
        progress.eta() <= lastEta * (1 + probe.tolerance),
        "the error factor eta, which may only fall, rose from %s to %s",
        lastEta,
        progress.eta());
    lastEta = Math.max(0, progress.eta());
    for (double[] z : rivals) {
      double value = valueAt(z, new double[z.length]);
      require(
          progress.relaxation(z) <= value + slack(z),
          "at %s the solver's lower model of f is %s, but f is only %s",
          z,
          progress.relaxation(z),
          value);
      double bound = progress.eta() * progress.prox().value(z);
      require(
          progress.value() - value <= bound + slack(z),
          "the best value is %s above f at %s, but eta Q is only %s there",
          progress.value() - value,
          z,
          bound);
    }
    return true;
  }

  private void requireBelowMinimum(double lowerBound) {
    require(
        lowerBound <= MINIMUM + slack(minimizer),
        "the run proved the lower bound %s, but f is only %s at %s",
        lowerBound,
        MINIMUM,
        minimizer);
  }

  private double slack(double[] z) {
    double[] gradient = new double[z.length];
    double value = valueAt(z, gradient);
    return probe.tolerance * (Math.abs(value) + firstValue)
        + probe.slack(norm(gradient) + norm(normal) / probe.length, z, minimizer);
  }

  @Override
  public double evaluate(double[] x, double[] subgradient) {
    require(probe.holds(x), "f was called at %s, outside the domain", x);
    return valueAt(x, subgradient);
  }

  private double valueAt(double[] x, double[] subgradient) {
    double value = MINIMUM;
    for (int i = 0; i < x.length; i++) {
      double offset = (x[i] - minimizer[i]) / probe.length;
      value += offset * offset / 2 + kink * Math.abs(offset) + normal[i] * offset;
      subgradient[i] = (offset + kink * Math.signum(offset) + normal[i]) / probe.length;
    }
    return value;
  }
}
