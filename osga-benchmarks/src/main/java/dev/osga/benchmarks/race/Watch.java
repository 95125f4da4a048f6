package dev.osga.benchmarks.race;

import dev.osga.Objective;
import dev.osga.benchmarks.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows one run. Its own bookkeeping is not on the clock. */
public final class Watch {
  private final Problem problem;
  private final Goal goal;
  private final Limits limits;
  private final List<Moment> gains = new ArrayList<>();
  private long origin = System.nanoTime();
  private long evaluations;
  private double leastError = Double.POSITIVE_INFINITY;
  private double arrivalError;
  private double @Nullable [] arrivalPoint;
  private boolean cutOff;
  private String ending = "";

  private Watch(Problem problem, Goal goal, Limits limits) {
    this.problem = problem;
    this.goal = goal;
    this.limits = limits;
  }

  /**
   * Runs a solver once and has the problem's judge score it.
   *
   * @throws IllegalStateException if the judge disagrees with the solver or with the known minimum
   */
  public static Lap run(Solver solver, Problem problem, Goal goal, Limits limits) {
    Watch watch = new Watch(problem, goal, limits);
    double[] answer = null;
    try {
      answer = solver.solve(watch);
    } catch (RuntimeException | AssertionError | OutOfMemoryError failure) {
      // Peers do fail so: Breeze's L-BFGS-B has assertions, and a dense tableau can fill the heap.
      watch.ending = watch.cutOff ? "" : "threw " + failure.getClass().getSimpleName();
    }
    return watch.finish(answer);
  }

  /** Returns the problem's callback, watched. */
  public Objective callback() {
    return (x, gradient) -> {
      double value = problem.callback().evaluate(x, gradient);
      long paused = System.nanoTime();
      double whole = value + problem.penalty(x);
      boolean counts = goal.error(whole) < leastError && problem.constraint().contains(x);
      origin += System.nanoTime() - paused;
      observe(evaluations + 1, counts ? whole : Double.POSITIVE_INFINITY, x::clone);
      return value;
    };
  }

  /** Notes a feasible point's value, and throws if the run is over. */
  public void observe(long evaluationsSoFar, double value, Supplier<double[]> point) {
    long paused = System.nanoTime();
    evaluations = evaluationsSoFar;
    if (goal.error(value) < leastError) {
      leastError = goal.error(value);
      gains.add(new Moment(Clock.since(origin), evaluations, leastError));
      if (arrivalPoint == null && leastError <= Goal.ACCURACY) {
        arrivalError = leastError;
        arrivalPoint = point.get();
      }
    }
    origin += System.nanoTime() - paused;
    checkLimits();
  }

  /** Throws if the run is over. */
  public void checkLimits() {
    if (secondsLeft() <= 0
        || evaluations >= limits.evaluations()
        || leastError <= limits.enough()) {
      cutOff = true;
      throw new IllegalStateException("the run is cut off");
    }
  }

  public double secondsLeft() {
    return limits.seconds() - Clock.since(origin);
  }

  /** Prepares the solver's input without charging for it. */
  public <T> T offTheClock(Supplier<T> preparation) {
    long paused = System.nanoTime();
    T prepared = preparation.get();
    origin += System.nanoTime() - paused;
    return prepared;
  }

  /** Notes the solver's own word on why it ended. */
  public void ended(String reason) {
    ending = reason;
  }

  private Lap finish(double @Nullable [] answer) {
    double seconds = Clock.since(origin);
    double error = answer == null ? leastError : goal.error(problem.score(answer));
    if (arrivalPoint != null) {
      double judged = goal.error(problem.score(arrivalPoint));
      check(Math.abs(judged - arrivalError), "the judge and the solver differ");
    }
    if (!goal.equals(Goal.UNKNOWN)) {
      check(-Math.min(leastError, error), "a value lies below the known minimum");
    }
    return new Lap(List.copyOf(gains), new Moment(seconds, evaluations, error), cutOff, ending);
  }

  private static void check(double excess, String fault) {
    if (excess > Goal.ACCURACY / 50) {
      throw new IllegalStateException(fault + " by " + excess);
    }
  }
}
