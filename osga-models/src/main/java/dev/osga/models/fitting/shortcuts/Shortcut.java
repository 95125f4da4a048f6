package dev.osga.models.fitting.shortcuts;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One run's source of points for {@link dev.osga.spi.Surrogate#shortcut}. */
public interface Shortcut {
  double @Nullable [] find(double[] x, double[] slope, double[] step, Duration timeLeft);

  /** Notes the gradient of the loss at a point that the run has evaluated. */
  default void observe(double[] gradient) {}
}
