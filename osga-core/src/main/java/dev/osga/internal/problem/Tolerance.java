package dev.osga.internal.problem;

/** Turns the user's tolerances into an error in the objective's own units. */
public final class Tolerance {
  private final Settings settings;

  public Tolerance(Settings settings) {
    this.settings = settings;
  }

  /** Returns the error that the tolerances accept in this value. */
  public double allowedGap(double value) {
    return Math.max(settings.tolerance() * Math.abs(value), settings.absoluteTolerance());
  }
}
