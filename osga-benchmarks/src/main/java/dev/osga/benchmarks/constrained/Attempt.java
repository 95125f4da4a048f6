package dev.osga.benchmarks.constrained;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.benchmarks.race.Clock;
import dev.osga.benchmarks.report.Figures;
import dev.osga.constraints.InfeasibleException;
import java.util.function.Supplier;

/**
 * What one solver made of one problem. Only our solver has a status and counts.
 *
 * @param seconds the time taken, or the limit if it was cut off
 * @param calls those of the objective
 * @param capCalls those of all functions given to {@code atMost}
 */
public record Attempt(
    Ending ending,
    double seconds,
    Score score,
    String status,
    long calls,
    long capCalls,
    long projections) {
  public enum Ending {
    /** It found the optimum, or rightly said that there is none. */
    SOLVED,
    MISSED,
    /** Its lower bound lies above the optimum. */
    FALSE_BOUND,
    CUT_OFF,
    /** The solver has no way to state the problem. */
    NOT_STATED
  }

  public static Attempt withoutAnswer(Ending ending, double seconds) {
    return new Attempt(ending, seconds, Score.NONE, "-", 0, 0, 0);
  }

  public static Attempt ofPeer(Task task, double optimum, Supplier<double[]> solve) {
    long start = System.nanoTime();
    double[] x = solve.get();
    double seconds = Clock.since(start);
    Score score = task.score(x, optimum);
    return new Attempt(
        score.passes() ? Ending.SOLVED : Ending.MISSED, seconds, score, "-", 0, 0, 0);
  }

  /** Judges the status and the bound as well as the point. */
  public static Attempt ofOurs(Task task, Osga.Builder options, Family family, double optimum) {
    Calls calls = new Calls();
    long start = System.nanoTime();
    try {
      Result result = task.solve(options, calls);
      double seconds = Clock.since(start);
      Score score = task.score(result.point(), optimum);
      return new Attempt(
          ending(result, family, optimum, score),
          seconds,
          score,
          result.status().name(),
          calls.ofObjective,
          calls.ofCaps,
          result.projections());
    } catch (InfeasibleException e) {
      return new Attempt(
          optimum == Double.POSITIVE_INFINITY ? Ending.SOLVED : Ending.MISSED,
          Clock.since(start),
          Score.NONE,
          e.getClass().getSimpleName(),
          calls.ofObjective,
          calls.ofCaps,
          0);
    }
  }

  private static Ending ending(Result result, Family family, double optimum, Score score) {
    if (result.lowerBound() > optimum * (1 + Math.signum(optimum) * family.accuracyOfOptima())) {
      return Ending.FALSE_BOUND;
    }
    boolean right =
        optimum == Double.NEGATIVE_INFINITY
            ? result.status() == Status.UNBOUNDED
            : result.status().isSolved() && score.passes();
    return right ? Ending.SOLVED : Ending.MISSED;
  }

  public boolean isSolved() {
    return ending == Ending.SOLVED;
  }

  public boolean isCertified() {
    return isSolved() && status.equals(Status.CERTIFIED.name());
  }

  public String cell() {
    return switch (ending) {
      case SOLVED -> Figures.time(seconds);
      case MISSED -> "not solved";
      case FALSE_BOUND -> "false bound";
      case CUT_OFF -> "cut off at " + Figures.time(seconds);
      case NOT_STATED -> "cannot state it";
    };
  }

  /** Returns how many times as long as another this took, as far as that is known. */
  public String ratioTo(Attempt other) {
    if (!other.isSolved() || !(isSolved() || ending == Ending.CUT_OFF)) {
      return "-";
    }
    double ratio = seconds / other.seconds;
    return isSolved() ? Figures.ratio(ratio) : "> " + Figures.number(ratio);
  }
}
