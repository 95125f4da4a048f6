package dev.osga.benchmarks.problem;

import dev.osga.Objective;
import java.util.function.ToDoubleFunction;

/**
 * Minimise {@code callback(x) + l1 * |x|_1} under a constraint, from the feasible point nearest to
 * a given one.
 *
 * @param callback what solvers are given
 * @param judge the same function without the library's kernels, to score every solver's points
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Problem(
    Objective callback,
    ToDoubleFunction<double[]> judge,
    double l1,
    Confines constraint,
    double[] start) {

  public Problem {
    start = constraint.project(start);
  }

  /** Returns a problem whose callback is plain code, and so is its own judge. */
  public static Problem of(Objective f, Confines constraint, double[] start) {
    return new Problem(f, x -> f.evaluate(x, new double[x.length]), 0, constraint, start);
  }

  public int dimension() {
    return start.length;
  }

  public double penalty(double[] x) {
    return l1 == 0 ? 0 : l1 * Points.l1Norm(x);
  }

  /** Returns the judge's value of the whole objective at the feasible point nearest to x. */
  public double score(double[] x) {
    double[] feasible = constraint.project(x);
    return judge.applyAsDouble(feasible) + penalty(feasible);
  }
}
