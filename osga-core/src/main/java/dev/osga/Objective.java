package dev.osga;

/**
 * A convex function, known through its values and subgradients.
 *
 * <p>The solver calls it only at points of the domain, from the thread that called {@link
 * Osga#minimize}. It reuses the arrays, so keep no reference to them.
 */
@FunctionalInterface
public interface Objective {
  /**
   * Returns f(x) and writes one subgradient at x: the gradient, where f is smooth.
   *
   * <p>Return {@code +Infinity} where f overflows or is undefined; the solver then steps back and
   * ignores the subgradient. It steps back from NaN too, and notes that in the summary. NaN at the
   * start, or that stepping back cannot escape, is an {@link ObjectiveException}.
   *
   * @param x the point, which must not be changed
   * @param subgradient all zeros on entry, as long as {@code x}
   */
  double evaluate(double[] x, double[] subgradient);

  /**
   * Returns f(x) alone. Override this when that is cheaper than {@link #evaluate}.
   *
   * @param x the point, which must not be changed
   * @param scratch all zeros on entry, as long as {@code x}; the solver ignores what is left in it
   */
  default double value(double[] x, double[] scratch) {
    return evaluate(x, scratch);
  }

  /**
   * Returns whether {@link #evaluate} writes true subgradients, up to rounding; by default true.
   * From approximate ones, such as finite differences, the solver proves nothing: it reports no
   * lower bound and an infinite eta. An objective that wraps another should pass its answer on.
   */
  default boolean hasExactSubgradients() {
    return true;
  }
}
