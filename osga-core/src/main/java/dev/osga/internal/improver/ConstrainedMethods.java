package dev.osga.internal.improver;

import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.Constraints;
import org.jspecify.annotations.Nullable;

/** The constraints of a run, with the methods that take its steps once they are in the way. */
public interface ConstrainedMethods extends Constraints {
  /**
   * Returns the method that takes over now, or null if none is left.
   *
   * @param first the sample at the start
   */
  @Nullable Stepper next(Host host, Sample first);
}
