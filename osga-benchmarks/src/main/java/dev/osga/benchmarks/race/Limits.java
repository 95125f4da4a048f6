package dev.osga.benchmarks.race;

/** When a run is cut off: at a time, at a count of evaluations, or at an error that is enough. */
public record Limits(double seconds, long evaluations, double enough) {
  public static Limits ofSeconds(double seconds) {
    return new Limits(seconds, Long.MAX_VALUE, Double.NEGATIVE_INFINITY);
  }

  public static Limits ofEvaluations(long evaluations) {
    return new Limits(Double.POSITIVE_INFINITY, evaluations, Double.NEGATIVE_INFINITY);
  }

  Limits atMost(double otherSeconds) {
    return new Limits(Math.min(seconds, otherSeconds), evaluations, enough);
  }

  public Limits endingAt(double error) {
    return new Limits(seconds, evaluations, error);
  }
}
