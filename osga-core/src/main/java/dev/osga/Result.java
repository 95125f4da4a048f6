package dev.osga;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.internal.Vectors;
import java.time.Duration;
import java.util.Map;
import java.util.function.LongFunction;

/** The immutable outcome of a run. The solver implements it, and prints it as its summary. */
public interface Result {
  /** Returns a copy of the best point found, which lies in the domain. */
  double[] point();

  /** Returns the objective's value at {@link #point}. */
  double value();

  /**
   * Returns a lower bound on the minimum, or {@code -Infinity} if there is none. It is a proof,
   * given convexity and with an allowance for rounding, and never an estimate.
   */
  double lowerBound();

  /**
   * Returns a number that f is proved not to be below at any feasible point within this Euclidean
   * distance of {@link #point}. Unlike {@link #lowerBound} it is finite on any domain, so it says
   * what a {@link Status#CONVERGED} run has proved. It is at least {@code lowerBound()}, never
   * rises with the distance, and is {@code -Infinity} if the run has no valid cut.
   *
   * @throws IllegalArgumentException if the distance is negative or NaN
   * @since 0.2.0
   */
  default double lowerBoundWithin(double distance) {
    checkArgument(distance >= 0, "the distance must not be negative, but is %s", distance);
    return lowerBound();
  }

  /** Returns the error factor: {@code value() - f(z) <= eta() * Q(z)} for all z in the domain. */
  double eta();

  /** Returns why the run ended. */
  Status status();

  /** Returns a sentence or two on why the run ended and, if it ended short, what to do about it. */
  String message();

  /** Returns the finished iterations of the OSGA loop; 0 if the improvers finished first. */
  long iterations();

  /** Returns how often the objective was evaluated, with or without a subgradient. */
  long evaluations();

  /**
   * Returns how often the solver called the domain's projection, weighted or not. What a plugin's
   * own membership test or prox function does is not counted. The default, 0, means no count.
   */
  default long projections() {
    return 0;
  }

  /** Returns how long the run took. */
  Duration elapsed();

  /**
   * Returns the final blend of cuts: the flattest that the run found. Keys number the calls of the
   * objective from 1, those of {@link Objective#value} included. The weights are positive and add
   * up to 1, and at most the 10,000 heaviest are kept.
   *
   * <p>If the objective is a Lagrangian dual, the same blend of the subproblem's solutions solves
   * the relaxed primal problem as nearly as the run solved the dual; see {@link #average}. The map
   * is empty for a result that does not come from one run on an objective of the caller's.
   */
  default Map<Long, Double> cutWeights() {
    return Map.of();
  }

  /**
   * Returns the average, by the {@link #cutWeights}, of vectors that the caller kept for each call
   * of the objective. Given a list with one for each call, pass {@code call -> list.get((int) call
   * - 1)}.
   *
   * @param vectorOfCall gives the vector of a call, numbered from 1; all must be of one length
   * @throws IllegalStateException if there are no weights
   */
  default double[] average(LongFunction<double[]> vectorOfCall) {
    double[] sum = null;
    for (Map.Entry<Long, Double> entry : cutWeights().entrySet()) {
      long call = entry.getKey();
      double[] vector = vectorOfCall.apply(call);
      sum = sum != null ? sum : new double[vector.length];
      checkArgument(
          vector.length == sum.length,
          "the vector of call %s has %s entries, but an earlier one has %s",
          call,
          vector.length,
          sum.length);
      Vectors.add(entry.getValue(), vector, sum);
    }
    if (sum == null) {
      throw new IllegalStateException("this result has no cut weights; use one from Osga.minimize");
    }
    return sum;
  }

  /** Returns a few lines for a person to read. Their wording may change between releases. */
  String summary();
}
