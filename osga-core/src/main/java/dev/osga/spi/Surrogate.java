package dev.osga.spi;

import dev.osga.Penalty;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A smooth stand-in for the loss of a {@link StructuredObjective}, without its penalty. A smooth
 * loss stands in for itself and needs only {@link #evaluate}.
 *
 * <p>A nonsmooth loss {@code max over y in Y of <y, Ax - b>} is smoothed about multipliers c, by
 * subtracting {@code (width / 2) |y - c|^2} inside the maximum. The solver minimises that, calls
 * {@link #recenter}, and repeats: the method of multipliers. The maximising y also gives a cut, an
 * affine function below the true loss, from which the solver proves its lower bound. The surrogate
 * picks the first width, in the units of its data.
 */
public interface Surrogate extends AutoCloseable {
  /**
   * Returns the surrogate's value at x and writes its gradient. Counts as one evaluation.
   *
   * @param x the point, which must not be changed
   * @param gradient all zeros on entry
   */
  double evaluate(double[] x, double[] gradient);

  /** Returns whether the surrogate differs from the loss, and so has multipliers. */
  default boolean isSmoothed() {
    return false;
  }

  /** Returns the true loss at the last point evaluated. Called only if {@link #isSmoothed}. */
  default double exactValue() {
    throw new UnsupportedOperationException("a smoothed surrogate must override exactValue");
  }

  /**
   * Returns {@code <y, Ax - b>} at the last point x evaluated, for its maximising y. With the
   * gradient there, {@code cutValue() + <gradient, z - x>} is at most the true loss at every z.
   * Called only if {@link #isSmoothed}.
   */
  default double cutValue() {
    throw new UnsupportedOperationException("a smoothed surrogate must override cutValue");
  }

  /**
   * Moves the multipliers c to the maximising y at x, then divides the width by {@code sharpening},
   * which may be below 1. The next evaluation is at x, and the previous one usually was. Called
   * only if {@link #isSmoothed}.
   */
  default void recenter(double[] x, double sharpening) {
    throw new UnsupportedOperationException("a smoothed surrogate must override recenter");
  }

  /** Notes that a line search starts from the last point evaluated. See {@link #evaluateOnLine}. */
  default void markOrigin() {}

  /**
   * Does the same as {@link #evaluate}, given that {@code x = origin + ratio * (last - origin)} for
   * the marked origin and the last point evaluated. A linear operator's product at x then follows
   * from those at the two points.
   */
  default double evaluateOnLine(double ratio, double[] x, double[] gradient) {
    return evaluate(x, gradient);
  }

  /**
   * Returns a point to try in place of the solver's next step, or null (the default) to let it be.
   * This is for knowledge that costs less than evaluations, such as a fit to a sample of the data.
   * The solver projects the point on the domain and searches along the line to it, so a poor one
   * costs only time; once a search has failed it asks no more. The call does not count as an
   * evaluation. No argument may be changed or kept.
   *
   * @param x where the step begins
   * @param slope the gradient there of the surrogate plus the penalty's l2 term
   * @param step the solver's own step, before bounds and kinks bend it
   * @param timeLeft what remains of the run's time limit; positive
   */
  default double @Nullable [] shortcut(
      double[] x, double[] slope, double[] step, Duration timeLeft) {
    return null;
  }

  /**
   * Returns the next iterate of a method of the surrogate's own, such as an interior-point method,
   * or null (the default) to leave the step to the solver, which asks before each of its steps.
   *
   * <p>Unlike a {@link #shortcut}, an iterate need not lead downhill, and the call may move the
   * multipliers. The solver projects each point on the region and evaluates it. When the iterates
   * end it goes on from the last, which it takes to be as good as rounding allows. A method that
   * fails says so by making its last iterate the point at which it began.
   *
   * @param x the solver's current point, which must be neither kept nor changed
   * @param penalty the run's penalty, which is not part of the surrogate
   */
  default double @Nullable [] ownIterate(double[] x, Region region, Penalty penalty) {
    return null;
  }

  /** Returns a number that the true loss is never below; by default {@code -Infinity}. */
  default double floor() {
    return Double.NEGATIVE_INFINITY;
  }

  /**
   * Returns whether {@link #level} may yet succeed for these coordinates; by default false. While
   * it may, the solver works on for a proof.
   *
   * @param coordinates those that neither the domain nor the penalty bounds, in rising order. They
   *     are the same throughout a run, and must not be changed.
   */
  default boolean canLevel(int[] coordinates) {
    return false;
  }

  /**
   * Proves that the cut at x, the last point evaluated, can be tilted at a small cost. A cut that
   * slopes along an unbounded coordinate proves no lower bound, however slightly it does so; one
   * that has been made level there does. For least squares the cost is half the squared Newton
   * decrement.
   *
   * <p>A finite result c vouches, rounding allowed for, for an affine function that is at most the
   * true loss at every minimiser of the objective. At x it is at most c below the cut. Its slope is
   * the gradient less {@code excess[k]} along {@code coordinates[k]}, and within {@code drift[i]}
   * of the gradient along any other coordinate i. The call does not count as an evaluation.
   *
   * @param allowed the largest cost that could end the run; positive
   * @param drift all zeros on entry
   * @return the cost, or {@code +Infinity} (the default) if it is unknown or not yet worth finding
   */
  default double level(
      double[] x, int[] coordinates, double[] excess, double allowed, double[] drift) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Returns a rough diagonal of the surrogate's Hessian near the start, to precondition with, or
   * null (the default) if all coordinates are alike. Entries are finite, and 0 only for a
   * coordinate that the loss ignores.
   */
  default double @Nullable [] diagonal() {
    return null;
  }

  /**
   * Returns about how many evaluations' time {@link #hessian} would take at the last point, with
   * the n^3 / 6 multiplications of factoring it, or {@code +Infinity} (the default) if it is not
   * offered.
   */
  default double hessianCost() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Writes the surrogate's Hessian at x, or that of a quadratic piece that holds x. Counts as one
   * evaluation, but leaves the last point evaluated as it was.
   *
   * @param hessian n rows of n zeros on entry; only {@code [i][j]} with {@code j >= i} is read
   */
  default void hessian(double[] x, double[][] hessian) {
    throw new UnsupportedOperationException("a finite hessianCost needs hessian overridden");
  }

  /**
   * Returns whether the loss at t x, for the last point x evaluated, tends to {@link #floor} as t
   * grows while no point attains it, as when x separates the classes of a logistic model.
   */
  default boolean recedes() {
    return false;
  }

  /** Releases what the run held. Called once, also after a failure. */
  @Override
  default void close() {}
}
