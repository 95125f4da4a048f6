package dev.osga.benchmarks.constrained;

import dev.osga.Objective;
import dev.osga.benchmarks.problem.Summand;
import java.util.List;

/** A function of an instance. To the solver it is a black box. */
record Sum(List<Summand> summands) implements Objective {
  @Override
  public double evaluate(double[] x, double[] subgradient) {
    double total = 0;
    for (Summand summand : summands) {
      total += summand.evaluate(x, subgradient);
    }
    return total;
  }
}
