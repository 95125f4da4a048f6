package dev.osga.models.fitting;

import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Panel;

/**
 * Predicts the time to form and factor a Hessian from counts alone, so that a run does not depend
 * on the clock. The rates are rough nanoseconds on one core; only their ratios matter.
 */
final class HessianCost {
  private static final int MAX_COLUMNS = 2048;

  /** The squares that shards and solver hold at once. */
  private static final int SQUARES = 6;

  private static final double CALL = 500;
  private static final double ROW = 3;
  private static final double COPIED_ENTRY = 1;
  private static final double SPARSE_ENTRY = 1.5;

  private static final double FACTORING_PRODUCT = 0.25;

  private HessianCost() {}

  /** Returns whether the Hessian is small enough to hold. */
  static boolean isOffered(LinearProblem problem) {
    int columns = problem.frame.columns();
    double bytes = SQUARES * Math.pow(Panel.order(columns), 2) * Double.BYTES;
    return columns <= MAX_COLUMNS && bytes <= Runtime.getRuntime().maxMemory() / 2.0;
  }

  static double inEvaluations(LinearProblem problem, double curvedRows) {
    if (!isOffered(problem)) {
      return Double.POSITIVE_INFINITY;
    }
    int columns = problem.frame.columns();
    double square = Math.pow(Panel.order(columns), 2);
    Census census = problem.census;
    boolean vector = Kernels.best().isVector();
    double denseEntries = census.denseRows() * columns;
    double rows = CALL + ROW * census.rows();
    double evaluation =
        rows + denseEntries * (vector ? 0.25 : 0.7) + census.sparseEntries() * SPARSE_ENTRY;
    evaluation += problem.shards.overhead(columns);
    double factoring = Math.pow(problem.dimension(), 3) / 6 * FACTORING_PRODUCT;
    if (problem.constantHessian != null) {
      return (square * COPIED_ENTRY / 2 + factoring) / evaluation;
    }
    double products =
        denseEntries * COPIED_ENTRY
            + census.denseRows() * square / 2 * (vector ? 0.04 : 0.25)
            + census.sparsePairs() * SPARSE_ENTRY;
    double curved = products * Math.min(1, curvedRows / census.rows());
    double gathering = 2 * square * COPIED_ENTRY + problem.shards.overhead(square);
    return (rows + gathering + curved + factoring) / evaluation;
  }
}
