package dev.osga.solver;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import java.util.function.Consumer;

/**
 * A problem whose minimum is known by construction.
 *
 * @param penalty null for a bare black box
 * @param mu a Euclidean constant of strong convexity
 * @param lipschitz a Euclidean Lipschitz constant of the loss's gradient, if it is finite
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Planted(
    String name,
    Objective loss,
    Penalty penalty,
    Terrain.Site site,
    double minimum,
    double[] start,
    double mu,
    double lipschitz) {

  Objective objective() {
    return objective(x -> {});
  }

  /** Returns the objective, with a spy that sees every point at which it is called. */
  Objective objective(Consumer<double[]> spy) {
    Objective watched =
        (x, g) -> {
          spy.accept(x);
          return loss.evaluate(x, g);
        };
    return penalty == null ? watched : penalty.addTo(watched);
  }

  Osga.Builder builder() {
    return Osga.builder().domain(site.domain());
  }

  Result solve(Osga.Builder builder) {
    return builder.build().minimize(objective(), start);
  }

  Result solve() {
    return solve(builder());
  }

  double[] minimizer() {
    return site.point();
  }

  double[] project(double[] point) {
    double[] x = point.clone();
    site.domain().region(x.length).project(x);
    return x;
  }

  double valueAt(double[] x) {
    return objective().evaluate(x, new double[x.length]);
  }

  /** Returns the error of a result in units of the relative tolerance. */
  double tolerancesOff(Result result, double tolerance) {
    return (result.value() - minimum) / (tolerance * Math.abs(minimum));
  }

  @Override
  public String toString() {
    return name;
  }
}
