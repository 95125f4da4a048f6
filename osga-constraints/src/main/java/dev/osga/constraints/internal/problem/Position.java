package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.linalg.Vectors;
import java.util.List;

/**
 * A point of the domain with the readings of all constraints there.
 *
 * @param violation the largest relative excess; infinite if a constraint's function is
 */
@SuppressWarnings("ArrayRecordComponent")
public record Position(double[] x, List<Reading> readings, double violation) {
  public boolean isFinite() {
    return Double.isFinite(violation);
  }

  /** Returns the summed sizes of the constraints' terms in the Lagrangian. */
  public double terms(double[][] multipliers) {
    double sum = 0;
    for (int b = 0; b < multipliers.length; b++) {
      Reading reading = readings.get(b);
      sum += Vectors.absDot(multipliers[b], reading.jacobian().absTimes(x));
      sum += Vectors.absDot(multipliers[b], reading.values());
    }
    return sum;
  }

  /** Returns about how much lower the violation lets the objective be. */
  public double worthOfViolation(double[][] multipliers) {
    double sum = 0;
    for (int b = 0; b < multipliers.length; b++) {
      sum += Vectors.absDot(multipliers[b], readings.get(b).excess());
    }
    return sum;
  }

  /** Adds the constraints' part of the gradient of the Lagrangian. */
  public void addGradient(double[][] multipliers, double[] gradient) {
    for (int b = 0; b < multipliers.length; b++) {
      readings.get(b).jacobian().addTransposedTimes(multipliers[b], gradient);
    }
  }
}
