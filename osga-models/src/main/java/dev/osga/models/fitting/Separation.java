package dev.osga.models.fitting;

import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.Status;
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

  private Separation() {}

  /** Returns the outcome of a run, overruled with {@link Status#NO_MINIMUM} if it follows a ray. */
  static ModelResult check(LinearProblem problem, Osga options, Penalty penalty, ModelResult run) {
    double[] ray =
        run.status() == Status.NO_MINIMUM ? run.point() : ray(problem, options, penalty, run);
    if (ray == null) {
      return run;
    }
    int[] columns = columns(problem, ray);
    return run.ending(
        Status.NO_MINIMUM, columns.length > 0 ? message(columns) : run.message(), columns);
  }

  private static double @Nullable [] ray(
      LinearProblem problem, Osga options, Penalty penalty, Result run) {
    Status status = run.status();
    // Only a dual point inside the domain of the conjugate proves more than the floor, and then a
    // minimum exists.
    boolean vouched = options.mu() > 0 || options.radius() < Double.POSITIVE_INFINITY;
    boolean exists = run.lowerBound() > problem.moments.floor && !vouched;
    if (!problem.format.loss().isExponential()
        || exists
        || !(status.isSolved() || status == Status.STALLED)) {
      return null;
    }
    int columns = problem.format.columns();
    Region cone = cone(options.domain().region(problem.dimension()), penalty, columns);
    if (IntStream.range(0, columns).allMatch(j -> cone.lower(j) == cone.upper(j))) {
      return null;
    }
    RayViolation violation = new RayViolation(problem);
    violation.minimize(
        dimension -> cone,
        run.point(),
        LEAST_EVALUATIONS + EVALUATIONS_PER_FIT * run.evaluations());
    return violation.ray();
  }

  /** Returns the columns that take part in a ray, those that move the scores most first. */
  private static int[] columns(LinearProblem problem, double[] ray) {
    double[] squares = problem.diagonal(1);
    double[] moves = new double[problem.format.columns()];
    Arrays.setAll(moves, j -> Math.abs(ray[j]) * Math.sqrt(squares[j]));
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
        + ModelResult.name(columns)
        + (columns.length == 1 ? " separates" : " separate")
        + " some or all of the rows; add a penalty, bound the domain or drop those columns.";
  }

  /** Returns the directions in which separable coordinates can move for ever at no penalty. */
  private static Region cone(Region region, Penalty penalty, int columns) {
    boolean penalized = penalty.l1Weight() + penalty.l2Weight() > 0;
    IntPredicate free =
        j -> region.isSeparable(j) && !(penalized && j < columns && penalty.weight(j) > 0);
    return new BoxRegion(
        region.dimension(),
        j -> free.test(j) && region.lower(j) < -FAR ? Double.NEGATIVE_INFINITY : 0,
        j -> free.test(j) && region.upper(j) > FAR ? Double.POSITIVE_INFINITY : 0);
  }
}
