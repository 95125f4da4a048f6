package dev.osga.models.fitting;

import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.internal.run.RunResult;
import dev.osga.internal.run.Solve;
import dev.osga.models.fitting.problem.BoxRegion;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a logistic, binomial or Poisson fit has merely gone far along an endless
 * descent: quasi-complete separation (Albert and Anderson, Biometrika 71, 1984). When only some
 * rows are separable the value settles, so the solver cannot tell. The fitted point is then a
 * finite part plus a long ray, and minimising the {@link RayViolation} from it leaves the ray.
 */
final class Separation {
  /** A bound beyond this stands for none. */
  private static final double FAR = 1e150;

  /** The search is a piecewise quadratic fit of the same rows, so it gets a like budget. */
  private static final int EVALUATIONS_PER_FIT = 3;

  private static final int LEAST_EVALUATIONS = 100;

  /** The search leaves traces of the finite part, far below this share of the ray. */
  private static final double TRACE = 1e-5;

  private final LinearProblem problem;
  private final Osga options;
  private final Penalty penalty;
  private int[] diverging = {};

  Separation(LinearProblem problem, Osga options, Penalty penalty) {
    this.problem = problem;
    this.options = options;
    this.penalty = penalty;
  }

  /** Returns the outcome of a run, overruled with {@link Status#NO_MINIMUM} if it follows a ray. */
  RunResult check(Solve solve, RunResult run) {
    double[] ray = run.status() == Status.NO_MINIMUM ? run.point() : null;
    Region cone = ray == null && mayRunAway(run) ? cone() : null;
    if (cone != null) {
      RayViolation violation = new RayViolation(problem);
      Osga.Builder search =
          Osga.builder()
              .domain(dimension -> cone)
              .maxEvaluations(LEAST_EVALUATIONS + EVALUATIONS_PER_FIT * run.evaluations())
              .maxTime(solve.timeLeft());
      Result end = violation.minimize(search, run.point());
      ray = violation.ray();
      if (ray == null
          && (end.status() == Status.TIME_LIMIT || end.status() == Status.INTERRUPTED)) {
        // A fit is not solved until a minimum is known to exist.
        return run.ending(end.status(), end.message());
      }
    }
    if (ray == null) {
      return run;
    }
    diverging = columnsOf(ray);
    return run.ending(Status.NO_MINIMUM, diverging.length > 0 ? message(diverging) : run.message());
  }

  /** Returns the columns that take part in the ray, those that move the scores most first. */
  int[] columns() {
    return diverging;
  }

  private boolean mayRunAway(Result run) {
    // Only a dual point inside the domain of the conjugate proves more than the floor, and then a
    // minimum exists.
    boolean vouched = options.mu() > 0 || options.radius() < Double.POSITIVE_INFINITY;
    boolean exists = run.lowerBound() > problem.moments.floor && !vouched;
    return problem.format.loss().isExponential()
        && !exists
        && (run.status().isSolved() || run.status() == Status.STALLED);
  }

  private int[] columnsOf(double[] ray) {
    double[] spreads = problem.spreads();
    double[] moves = new double[problem.format.columns()];
    Arrays.setAll(moves, j -> Math.abs(ray[j]) * spreads[j]);
    double least = TRACE * Arrays.stream(moves).max().orElse(0);
    return IntStream.range(0, moves.length)
        .filter(j -> moves[j] > least)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -moves[j]))
        .mapToInt(j -> j)
        .toArray();
  }

  private static String message(int[] columns) {
    return "No minimum exists: the value falls for ever along a ray, because "
        + Fitter.name(columns)
        + (columns.length == 1 ? " separates" : " separate")
        + " some or all of the rows; add a penalty, bound the domain or drop those columns.";
  }

  /** Returns the directions in which separable coefficients can move for ever for free, or null. */
  private @Nullable Region cone() {
    Region region = options.domain().region(problem.dimension());
    int columns = problem.format.columns();
    boolean penalized = penalty.l1Weight() + penalty.l2Weight() > 0;
    IntPredicate free =
        j -> region.isSeparable(j) && !(penalized && j < columns && penalty.weight(j) > 0);
    Region cone =
        new BoxRegion(
            region.dimension(),
            j -> free.test(j) && region.lower(j) < -FAR ? Double.NEGATIVE_INFINITY : 0,
            j -> free.test(j) && region.upper(j) > FAR ? Double.POSITIVE_INFINITY : 0);
    return IntStream.range(0, columns).allMatch(j -> cone.lower(j) == cone.upper(j)) ? null : cone;
  }
}
