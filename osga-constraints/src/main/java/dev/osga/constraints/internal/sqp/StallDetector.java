package dev.osga.constraints.internal.sqp;

import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.ProblemView;

/** Tells when a method's steps have stopped paying. */
final class StallDetector {
  /** A run that has been slow may pass this share of its steps without a gain. */
  private static final double PATIENCE_PER_STEP = 0.25;

  /** A fall of the value by this share of the allowed gap is a gain, as is halving an error. */
  private static final double NOTICEABLE = 0.1;

  private final ProblemView problem;
  private double valueAtLastGain = Double.POSITIVE_INFINITY;
  private double errorAtLastGain = Double.POSITIVE_INFINITY;
  private double violationAtLastGain = Double.POSITIVE_INFINITY;
  private int steps;
  private int idleSteps;

  StallDetector(ProblemView problem) {
    this.problem = problem;
  }

  /** Notes a step to a sample, where the method measures this error in its own terms. */
  void record(Sample at, double error) {
    steps++;
    idleSteps++;
    if (error < errorAtLastGain / 2) {
      errorAtLastGain = error;
      idleSteps = 0;
    }
    if (!at.standing.holds() && at.standing.violation() < violationAtLastGain / 2) {
      violationAtLastGain = at.standing.violation();
      idleSteps = 0;
    }
    // A feasible value below the best one is rounding, or bought by a violation.
    double value = at.standing.holds() ? Math.max(at.value, problem.best().objective) : at.value;
    if (value < valueAtLastGain - NOTICEABLE * problem.allowedGap()) {
      valueAtLastGain = value;
      idleSteps = 0;
    }
  }

  /** Returns whether so many steps in a row, and more in a long run, have gained nothing. */
  boolean hasIdled(int patience) {
    return idleSteps >= patience + PATIENCE_PER_STEP * steps;
  }

  int steps() {
    return steps;
  }
}
