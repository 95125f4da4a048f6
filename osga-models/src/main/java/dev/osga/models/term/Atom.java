package dev.osga.models.term;

import dev.osga.models.LinearOperator;
import org.jspecify.annotations.Nullable;

/**
 * A convex function f of an operator's product p. Instances are immutable.
 *
 * <p>A nonsmooth one is {@code max <u, p - b>} over multipliers u in a convex set, and is smoothed
 * by subtracting {@code (width / 2) |u - center|^2} inside the maximum (Nesterov, "Smooth
 * minimization of non-smooth functions", 2005). Moving the centres to the maximiser is the method
 * of multipliers. Centres and width belong to the run.
 */
public interface Atom {
  /** Returns the true value, and overwrites {@code derivative} with a subgradient in p. */
  double exact(double[] p, double[] derivative);

  /** Returns the sums smoothed about the centres, and overwrites {@code derivative}. */
  Sums smooth(double[] p, double[] centers, double width, double[] derivative);

  /** Returns new centres to start from; none if this function is smooth. */
  double[] firstCenters();

  /** Moves the centres to the maximising multipliers at p. */
  default void recenter(double[] p, double[] centers, double width) {
    smooth(p, centers, width, centers);
  }

  /** Returns a width that suits the residuals at p, which is 0 if they all vanish. */
  double naturalWidth(double[] p);

  /** Returns a typical diagonal entry of the smoothed function's Hessian in p. */
  double typicalCurvature(double width);

  /** Adds the smoothed function's Hessian, given the derivative from {@link #smooth} at p. */
  void addHessian(
      double[] p, double[] centers, double width, double[] derivative, HessianSum hessian);

  /**
   * Returns {@code weight * f(operator x)} as a {@link LossSum} of some operator, with the same
   * centres, or null if the function ties entries together.
   */
  default @Nullable Summand asLossSum(double weight, LinearOperator operator) {
    return null;
  }

  /** Returns a number that the function is never below. */
  default double floor() {
    return 0;
  }

  /** Returns whether the value at t p tends to a floor that it never attains. */
  default boolean recedes(double[] p) {
    return false;
  }
}
