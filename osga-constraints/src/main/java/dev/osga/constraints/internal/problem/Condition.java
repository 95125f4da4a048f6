package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.qp.LimitedRows;

/** One constraint in one run: the values of a function of x must lie in a simple convex set. */
public interface Condition {
  /** Returns the number of values, which is that of the multipliers. */
  int size();

  /** Evaluates the function at a point of the domain, which is kept and not changed. */
  Linearization read(double[] x);

  /** Replaces values by the nearest ones in the set. */
  void project(double[] values);

  /** Does the same for the set as it was stated, before any {@link #widen}. */
  default void projectAsStated(double[] values) {
    project(values);
  }

  /** Moves the limits that these values miss, by less than the tolerance, so that they hold. */
  default void widen(double[] values) {}

  /** Returns the multipliers of the constraint as it was stated. */
  default double[] stated(double[] multipliers) {
    return multipliers.clone();
  }

  /** Returns rows that hold wherever the constraint does; for a function, its cut. */
  LimitedRows outline(Linearization linearization);

  /** Returns the constraint's multipliers from those of its outline. */
  default double[] multipliers(double[] ofOutline) {
    return ofOutline;
  }

  /** Returns for each value the size to which its excess is relative. */
  default double[] sizes(Linearization linearization) {
    return linearization.jacobian().absTimes(linearization.x());
  }

  /** Returns whether the Jacobian holds true subgradients, from which bounds can be proved. */
  default boolean isExact() {
    return true;
  }

  /** Returns whether the function is linear, so that all linearizations give the same outline. */
  default boolean isLinear() {
    return true;
  }
}
