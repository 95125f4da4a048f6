package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.qp.Rows;

/** One constraint in one run: the values of a function of x must lie in a simple convex set. */
public interface Block {
  /** Returns the number of values, which is that of the multipliers. */
  int size();

  /** Evaluates the function at a point of the domain, which is kept and not changed. */
  Reading read(double[] x);

  /** Replaces values by the nearest ones in the set. */
  void project(double[] values);

  /** Returns rows that hold wherever the constraint does, with the same pattern for any reading. */
  Rows outline(Reading reading);

  /** Returns the constraint's multipliers from those of its outline. */
  default double[] multipliers(double[] ofOutline) {
    return ofOutline;
  }

  /** Returns for each value the size to which its excess is relative. */
  default double[] sizes(Reading reading) {
    return reading.jacobian().absTimes(reading.x());
  }

  /** Returns whether the Jacobian holds true subgradients, from which bounds can be proved. */
  default boolean isExact() {
    return true;
  }

  /** Returns whether the function is linear, so that all readings give the same outline. */
  default boolean isLinear() {
    return true;
  }
}
