package dev.osga.benchmarks.race;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one run did.
 *
 * @param gains each moment at which its error fell
 * @param end when it ended, with the error of the point it returned or, if cut off, of its best
 * @param ending the solver's own word on why it ended, if it has one
 */
public record Lap(List<Moment> gains, Moment end, boolean cutOff, String ending) {
  /** A quick run is repeated until it has had this much time. */
  private static final double FAIR_SECONDS = 0.3;

  /** Repeats a quick run, and returns the one of median time. */
  public static Lap typical(Supplier<Lap> run) {
    List<Lap> runs = new ArrayList<>();
    Clock.repeat(FAIR_SECONDS, () -> runs.add(run.get()));
    return Spread.middle(runs, lap -> lap.end.seconds());
  }

  public Optional<Moment> firstWithin(double accuracy) {
    return Stream.concat(gains.stream(), Stream.of(end))
        .filter(moment -> moment.error() <= accuracy)
        .findFirst();
  }

  /** Returns when it first came within the goal, if ever. */
  public @Nullable Moment goal() {
    return firstWithin(Goal.ACCURACY).orElse(null);
  }

  /** Returns what it took to reach an accuracy, which is infinite if it never did. */
  public double cost(double accuracy, ToDoubleFunction<Moment> measure) {
    return firstWithin(accuracy).map(measure::applyAsDouble).orElse(Double.POSITIVE_INFINITY);
  }

  public double secondsToGoal() {
    return cost(Goal.ACCURACY, Moment::seconds);
  }

  public double evaluationsToGoal() {
    return cost(Goal.ACCURACY, Moment::evaluations);
  }

  /** Returns this run's cost over another's, or 0 if the other never reached the accuracy. */
  public double over(Lap other, double accuracy, ToDoubleFunction<Moment> measure) {
    double below = other.cost(accuracy, measure);
    return Double.isFinite(below) ? cost(accuracy, measure) / below : 0;
  }

  /** Returns its progress, thinned out. */
  public List<Moment> curve() {
    List<Moment> curve = new ArrayList<>();
    for (Moment gain : gains) {
      if (curve.isEmpty() || gain.error() < 0.7 * curve.get(curve.size() - 1).error()) {
        curve.add(gain);
      }
    }
    curve.add(end);
    return curve;
  }

  /** Scores a run that was made under {@link Goal#UNKNOWN}. */
  public Lap against(Goal goal) {
    UnaryOperator<Moment> scored =
        at -> new Moment(at.seconds(), at.evaluations(), goal.error(at.error()));
    return new Lap(gains.stream().map(scored).toList(), scored.apply(end), cutOff, ending);
  }
}
