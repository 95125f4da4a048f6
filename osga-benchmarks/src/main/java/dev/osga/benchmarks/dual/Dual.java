package dev.osga.benchmarks.dual;

import dev.osga.Objective;

/** The negative of a Lagrangian dual function, to be minimised from 0. */
public interface Dual extends Objective {
  /** Returns the number of multipliers. */
  int dimension();

  /** Returns whether the multipliers price inequalities, and so must not be negative. */
  default boolean isNonnegative() {
    return false;
  }
}
