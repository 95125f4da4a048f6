package dev.osga.benchmarks.race;

/** When a run is cut off: at a time, at a count of evaluations, or perhaps at the goal. */
public record Limits(double seconds, long evaluations, boolean atGoal) {
  public static Limits ofSeconds(double seconds) {
    return new Limits(seconds, Long.MAX_VALUE, false);
  }

  public static Limits ofEvaluations(long evaluations) {
    return new Limits(Double.POSITIVE_INFINITY, evaluations, false);
  }

  Limits atMost(double otherSeconds) {
    return new Limits(Math.min(seconds, otherSeconds), evaluations, atGoal);
  }

  public Limits endingAtGoal() {
    return new Limits(seconds, evaluations, true);
  }
}
