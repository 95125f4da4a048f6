package dev.osga.internal.improve;

import dev.osga.internal.Problem;
import dev.osga.internal.Vectors;

/**
 * Projected subgradient steps whose length shrinks geometrically, for black boxes with more kinks
 * than a quasi-Newton matrix can hold. Long steps cross the kinks and settle the smooth part; at a
 * sharp minimum the error then shrinks with the step. Each cycle starts from the best point and
 * cools more slowly than the last.
 */
final class Annealing implements Stepper {
  private static final int STEPS_AT_A_TIME = 10;

  private final Problem problem;
  private final QuasiNewton quasiNewton;
  private double[] x = new double[0];
  private double[] slope = new double[0];
  private double length;
  private double stepsPerDecade = Knobs.get("ad", 100);
  private double valueAtCycleStart;
  private int fruitlessCycles;

  Annealing(Problem problem, QuasiNewton quasiNewton) {
    this.problem = problem;
    this.quasiNewton = quasiNewton;
  }

  @Override
  public boolean isReady() {
    return quasiNewton.needsHelp() && fruitlessCycles < 2 && Knobs.get("anneal", 1) > 0;
  }

  @Override
  public void step() {
    if (length == 0) {
      startCycle();
    }
    for (int count = 0; count < STEPS_AT_A_TIME && length > 0; count++) {
      double value = problem.oracle().evaluate(x, slope);
      double steepness = Vectors.norm(slope);
      if (value == Double.POSITIVE_INFINITY) {
        Vectors.copy(problem.best().x, x);
        length /= 2;
      } else if (length * steepness > 0.1 * problem.allowedGap()
          && length > Vectors.EPSILON * Vectors.norm(x)) {
        Vectors.add(-length / steepness, slope, x);
        problem.geometry().project(x);
        length *= Math.pow(0.1, 1 / stepsPerDecade);
      } else {
        boolean gained = valueAtCycleStart - problem.best().value > 0.1 * problem.allowedGap();
        fruitlessCycles = gained ? 0 : fruitlessCycles + 1;
        stepsPerDecade *= Knobs.get("ag", 3);
        length = 0;
        Knobs.trace(
            "anneal end ev=%d value=%.10g best=%.10g",
            problem.evaluations(), value, problem.best().value);
      }
    }
  }

  private void startCycle() {
    if (x.length == 0) {
      x = new double[problem.dimension()];
      slope = new double[problem.dimension()];
    }
    Vectors.copy(problem.best().x, x);
    valueAtCycleStart = problem.best().value;
    double reach = Math.max(Vectors.norm(x), Vectors.distance(x, problem.best().start));
    length = Knobs.get("al", 1e-2) * (reach > 0 ? reach : 1);
  }
}
