package dev.osga.benchmarks.dual;

import dev.osga.Objective;
import dev.osga.benchmarks.race.Moment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The bounds that one run on a dual found, and when. They can be scored once the maximum is known.
 */
public final class Trace {
  /** A quick run is repeated until it has had this much time. */
  private static final double FAIR_SECONDS = 0.3;

  private record Gain(double seconds, long evaluations, double bound) {}

  private static final class CutOff extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final List<Gain> gains = new ArrayList<>();
  private final long origin = System.nanoTime();
  private double bound = Double.NEGATIVE_INFINITY;
  private long evaluations;
  private double seconds;
  private Optional<String> status = Optional.empty();

  private Trace() {}

  /**
   * Runs a solver until it stops, finds a bound that is enough, or runs out of time.
   *
   * @param solver evaluates only feasible points, and returns its word on why it stopped
   */
  public static Trace of(
      Objective dual, Function<Objective, String> solver, double enough, double maxSeconds) {
    Trace trace = new Trace();
    try {
      Objective watched =
          (x, slope) -> {
            double value = dual.evaluate(x, slope);
            trace.note(-value);
            if (trace.bound >= enough || trace.seconds >= maxSeconds) {
              throw new CutOff();
            }
            return value;
          };
      trace.status = Optional.of(solver.apply(watched));
      trace.seconds = (System.nanoTime() - trace.origin) / 1e9;
      return trace;
    } catch (CutOff e) {
      return trace;
    }
  }

  /** Repeats a quick run, and returns the one of median time. */
  public static Trace typical(Supplier<Trace> run) {
    List<Trace> runs = new ArrayList<>();
    do {
      runs.add(run.get());
    } while (runs.stream().mapToDouble(trace -> trace.seconds).sum() < FAIR_SECONDS);
    runs.sort(Comparator.comparingDouble(trace -> trace.seconds));
    return runs.get((runs.size() - 1) / 2);
  }

  private void note(double latest) {
    evaluations++;
    seconds = (System.nanoTime() - origin) / 1e9;
    if (latest > bound) {
      bound = latest;
      gains.add(new Gain(seconds, evaluations, bound));
    }
  }

  /** Returns the solver's word on why it stopped, or nothing if it was cut off. */
  public Optional<String> status() {
    return status;
  }

  public double bound() {
    return bound;
  }

  public Moment end(double maximum) {
    return new Moment(seconds, evaluations, error(bound, maximum));
  }

  public Optional<Moment> firstWithin(double accuracy, double maximum) {
    return gains.stream()
        .map(gain -> new Moment(gain.seconds(), gain.evaluations(), error(gain.bound(), maximum)))
        .filter(moment -> moment.error() <= accuracy)
        .findFirst();
  }

  private static double error(double bound, double maximum) {
    return (maximum - bound) / Math.abs(maximum);
  }
}
