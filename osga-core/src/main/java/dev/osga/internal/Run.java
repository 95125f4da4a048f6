package dev.osga.internal;

import dev.osga.Objective;
import dev.osga.Result;

/** One minimisation. */
public final class Run {
  private Run() {}

  public static Result minimize(Settings settings, Objective objective, double[] start) {
    settings.domain().region(start.length);
    throw new UnsupportedOperationException("the loop is not written yet");
  }
}
