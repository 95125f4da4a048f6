package dev.osga.models.fitting;

import dev.osga.models.fitting.problem.LinearProblem;

/** Corrects the solver's sharpening by what only the data can say: their scale and rounding. */
final class WidthControl {
  /** A smoothing error of this many units in the last place of a score is rounding. */
  private static final double ROUNDING = 64;

  /** An error above this share of the loss is no rounding, even where the loss is all but 0. */
  private static final double SMALL_ERROR = 1e-6;

  /** Takes two digits of rounding out of the gradient, and so out of the cuts. */
  private static final double WIDENING = 100;

  /** With this many rows for each unknown, small residuals are the noise and not overfitting. */
  private static final int TALL = 10;

  /** Narrower still, a fit that is not yet exact would leave too few rows in the curved zone. */
  private static final double MOST_NARROWING = 1e-4;

  private final LinearProblem problem;
  private final double firstWidth;
  private boolean firstRound = true;
  private double firstLoss = Double.NaN;
  private double leastLoss = Double.POSITIVE_INFINITY;
  private boolean errorIsRounding;

  WidthControl(LinearProblem problem, double firstWidth) {
    this.problem = problem;
    this.firstWidth = firstWidth;
  }

  /**
   * Notes an evaluation, with the size of its true loss and by how much the smoothing lowers that.
   */
  void observe(double[] x, double exact, double error) {
    firstLoss = Double.isNaN(firstLoss) ? exact : firstLoss;
    leastLoss = Math.min(leastLoss, exact);

    errorIsRounding |=
        !firstRound
            && error <= SMALL_ERROR * exact
            && error <= ROUNDING * Math.ulp(problem.scoreSize(x) + exact);
  }

  /** Returns the width of the next round. */
  double next(double width, double sharpening) {
    double next = width / sharpening;
    if (errorIsRounding) {
      // Nothing is left to sharpen, and a narrow width magnifies the rounding in the gradient.
      next = Math.min(firstWidth, WIDENING * width);
    } else if (firstRound && leastLoss < firstLoss && isTallRegression()) {
      // The first width went by residuals that still held the signal.
      next = Math.min(next, firstWidth * Math.max(MOST_NARROWING, leastLoss / firstLoss));
    }
    firstRound = false;
    errorIsRounding = false;
    return next;
  }

  private boolean isTallRegression() {
    return problem.format.loss().isOfResidual()
        && problem.summary.rows() >= (double) TALL * problem.dimension();
  }
}
