package dev.osga.constraints;

import dev.osga.Result;

/**
 * The outcome of a constrained run. Its point lies in the domain. If the run is solved, the point
 * also meets the constraints; otherwise it is the best one found that does or, failing that, the
 * one that violates them least.
 *
 * <p>{@link #evaluations} counts the calls of the objective alone, and {@link #iterations} also the
 * steps of the constrained methods. {@link #eta} is {@code +Infinity}. The {@link #cutWeights}
 * blend the cuts of the objective that the {@link #multipliers} balance.
 */
public interface ConstrainedResult extends Result {
  /**
   * Returns the largest relative violation of a constraint at the point, from 0 to 1, as defined at
   * {@link Constrained.Builder#feasibilityTolerance}.
   */
  double violation();

  /**
   * Returns a copy of a constraint's Lagrange multipliers, which are estimates. Raising a limit by
   * t lowers the minimum by about t times its multiplier.
   *
   * <p>Linear rows have one each: positive at an upper limit, negative at a lower one. {@link
   * Constraint#atMost} has one, never negative. {@link Constraint#within} has one for each
   * coordinate, which form an outward normal of that set.
   *
   * @throws IllegalArgumentException if the constraint was not given to the solver
   */
  double[] multipliers(Constraint constraint);
}
