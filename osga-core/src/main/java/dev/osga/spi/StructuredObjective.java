package dev.osga.spi;

import dev.osga.Objective;
import dev.osga.Penalty;

/**
 * An objective of the form {@code f = loss + penalty} that shows the solver its parts. {@link
 * #evaluate} still gives the whole of f, so the plain method can minimise it too.
 */
public interface StructuredObjective extends Objective {
  /** Returns the simple term in f; by default none. */
  default Penalty penalty() {
    return Penalty.none();
  }

  /**
   * Returns the same function with its penalty made part of the loss, so that {@link Penalty#addTo}
   * can add another. By default it returns this objective, to which none can be added if it has
   * one.
   */
  default StructuredObjective withPenaltyInLoss() {
    return this;
  }

  /**
   * Returns whether the {@link #surrogate} is known to be smooth; by default true. If not, the loss
   * is treated as a black box that may have kinks. An objective that wraps another should pass its
   * answer on.
   *
   * @since 0.2.0
   */
  default boolean hasSmoothSurrogate() {
    return true;
  }

  /**
   * Returns a new stand-in for the loss, which one run uses and closes.
   *
   * @param start the run's first point, which must be neither kept nor changed
   * @throws IllegalArgumentException if the point has the wrong length
   */
  Surrogate surrogate(double[] start);
}
