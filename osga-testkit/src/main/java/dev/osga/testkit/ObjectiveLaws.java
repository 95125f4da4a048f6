package dev.osga.testkit;

import static dev.osga.testkit.Law.require;
import static dev.osga.testkit.Points.isFinite;
import static dev.osga.testkit.Points.norm;
import static dev.osga.testkit.Points.rise;
import static dev.osga.testkit.Points.step;

import dev.osga.Objective;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The laws of an objective, about one point x of the domain. */
final class ObjectiveLaws {
  /** The share of the tolerance that is allowed for the rounding of terms that cancel. */
  private static final double CANCELLATION_SHARE = 1e-3;

  private final Objective objective;
  private final double mu;
  private final Probe probe;
  private final double[] x;
  private double usualValue = Double.NaN;

  ObjectiveLaws(Objective objective, double mu, Probe probe) {
    this.objective = objective;
    this.mu = mu;
    this.probe = probe;
    x = probe.feasible(probe.around(1));
  }

  void isFiniteAtStart() {
    double value = valueAt(probe.base);
    require(Double.isFinite(value), "f(%s) = %s", probe.base, value);
  }

  void givesNumbers() {
    double[] subgradient = new double[x.length];
    double value = objective.evaluate(x.clone(), subgradient);
    require(
        value == Double.POSITIVE_INFINITY || (Double.isFinite(value) && isFinite(subgradient)),
        "f(x) is %s, with the subgradient %s",
        value,
        subgradient);
  }

  void cutsHold() {
    requireCuts(0);
  }

  void muHolds() {
    require(mu >= 0 && Double.isFinite(mu), "mu is %s", mu);
    if (mu > 0) {
      requireCuts(mu);
    }
  }

  private void requireCuts(double weight) {
    double[] subgradient = new double[x.length];
    double value = objective.evaluate(x.clone(), subgradient);
    if (!Double.isFinite(value) || !isFinite(subgradient)) {
      return;
    }
    for (double[] z : neighbours()) {
      double cut = value + rise(subgradient, z, x);
      if (weight > 0) {
        double curvature =
            probe.prox().value(z) - probe.prox().value(x) - rise(probe.gradient(x), z, x);
        cut += weight * (curvature - probe.slackOfQ(z) - probe.slackOfQ(x));
      }
      double actual = valueAt(z);
      require(
          !(actual < cut - slack(value, subgradient, z)),
          "f(x) = %s and the subgradient %s promise at least %s at z = %s, but f(z) = %s",
          value,
          subgradient,
          cut,
          z,
          actual);
    }
  }

  /** Returns far and near points. Steps along one axis find an error in one entry. */
  private List<double[]> neighbours() {
    List<double[]> points = probe.rivals(x);
    double[] axis = new double[x.length];
    axis[Math.floorMod(probe.trial.level(), x.length)] = 1;
    for (double share : new double[] {-1, -1e-2, -1e-4, 1e-4, 1e-2, 1}) {
      points.add(probe.feasible(step(x, share * probe.length, axis)));
    }
    return points;
  }

  void valuesAgree() {
    double alone = objective.value(x.clone(), new double[x.length]);
    require(isClose(alone, valueAt(x)), "value gives %s, and evaluate %s", alone, valueAt(x));
  }

  void repeats() {
    double first = valueAt(x);
    double[] reused = probe.center.clone();
    objective.evaluate(reused, new double[x.length]);
    // The solver reuses its arrays, which fools a cache that keeps one instead of a copy.
    System.arraycopy(x, 0, reused, 0, x.length);
    double second = objective.evaluate(reused, new double[x.length]);
    require(
        isClose(first, second),
        "f(x) was %s, and after a call at %s it is %s",
        first,
        probe.center,
        second);
  }

  void keepsPoint() {
    ProxLaws.requireKept("evaluate", x, point -> objective.evaluate(point, new double[x.length]));
    ProxLaws.requireKept("value", x, point -> objective.value(point, new double[x.length]));
  }

  void surrogateHolds() {
    if (!(objective instanceof StructuredObjective structured) || !Double.isFinite(valueAt(x))) {
      return;
    }
    try (Surrogate surrogate = structured.surrogate(probe.base.clone())) {
      double[] gradient = new double[x.length];
      double smooth = surrogate.evaluate(x.clone(), gradient);
      double loss = surrogate.isSmoothed() ? surrogate.exactValue() : smooth;
      double cutValue = surrogate.isSmoothed() ? surrogate.cutValue() : smooth;
      double penalty = structured.penalty().value(x);
      require(
          isClose(loss + penalty, valueAt(x)),
          "the loss is %s and the penalty %s, but f(x) = %s",
          loss,
          penalty,
          valueAt(x));
      for (double[] z : neighbours()) {
        double below =
            Math.max(surrogate.floor(), cutValue + rise(gradient, z, x))
                + structured.penalty().value(z);
        double actual = valueAt(z);
        require(
            !(actual < below - slack(Math.abs(actual) + Math.abs(loss), gradient, z)),
            "the floor and the cut at x promise at least %s at z = %s, but f(z) = %s",
            below,
            z,
            actual);
      }
    }
  }

  private double slack(double value, double[] subgradient, double[] z) {
    return probe.tolerance * Math.abs(value)
        + cancellation()
        + probe.slack(norm(subgradient), z, x);
  }

  private boolean isClose(double a, double b) {
    return Double.compare(a, b) == 0
        || (Double.isFinite(a - b)
            && Math.abs(a - b) <= probe.tolerance * Math.abs(a) + cancellation());
  }

  /** Returns the error in a value near 0 that is the difference of terms of the usual size. */
  private double cancellation() {
    if (Double.isNaN(usualValue)) {
      double[] zigzag = new double[x.length];
      Arrays.setAll(zigzag, i -> i % 2 == 0 ? 1 : -0.5);
      double unit = probe.length / Math.pow(10, probe.trial.lengthPower());
      usualValue =
          DoubleStream.of(0, unit, -unit)
              .map(reach -> Math.abs(valueAt(probe.feasible(step(probe.base, reach, zigzag)))))
              .filter(Double::isFinite)
              .sorted()
              .limit(2)
              .sum();
    }
    return CANCELLATION_SHARE * probe.tolerance * usualValue;
  }

  private double valueAt(double[] z) {
    return objective.evaluate(z.clone(), new double[z.length]);
  }

  @Override
  public String toString() {
    return "x = " + Law.show(x);
  }
}
