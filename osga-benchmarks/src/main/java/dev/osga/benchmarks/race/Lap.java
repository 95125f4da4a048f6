package dev.osga.benchmarks.race;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one run did.
 *
 * @param goal when it first came within the goal, if ever
 * @param end when it ended, with the error of the point it returned or, if cut off, of its best
 * @param ending the solver's own word on why it ended, if it has one
 * @param curve its progress, thinned out
 */
public record Lap(
    @Nullable Moment goal, Moment end, boolean cutOff, String ending, List<Moment> curve) {
  public double secondsToGoal() {
    return goal == null ? Double.POSITIVE_INFINITY : goal.seconds();
  }

  public double evaluationsToGoal() {
    return goal == null ? Double.POSITIVE_INFINITY : (double) goal.evaluations();
  }
}
