package dev.osga.models.fitting.problem;

import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Panel;

/**
 * Predicts the time to form and factor a Hessian from counts alone, so that a run does not depend
 * on the clock. The rates are rough nanoseconds on one core; only their ratios matter.
 */
public final class HessianCost {
  /** Factoring one of this side takes about half a second, and a run may need dozens. */
  private static final int MAX_COLUMNS = 2048;

  /** The squares that shards and solver hold at once. */
  private static final int SQUARES = 6;

  private static final double CALL = 500;
  private static final double ROW = 3;
  private static final double COPIED_ENTRY = 1;
  private static final double SPARSE_ENTRY = 1.5;
  private static final double VECTOR_ENTRY = 0.25;
  private static final double SCALAR_ENTRY = 0.7;
  private static final double VECTOR_PRODUCT = 0.04;
  private static final double SCALAR_PRODUCT = 0.25;

  private HessianCost() {}

  /** Returns whether a Hessian of this many columns is small enough to hold. */
  public static boolean isOffered(int columns) {
    double bytes = SQUARES * Math.pow(Panel.order(columns), 2) * Double.BYTES;
    return columns <= MAX_COLUMNS && bytes <= Runtime.getRuntime().maxMemory() / 2.0;
  }

  /** Returns the cost if this many rows have any curvature, or {@code +Infinity}. */
  public static double inEvaluations(LinearProblem problem, double curvedRows) {
    if (!isOffered(problem.format.columns())) {
      return Double.POSITIVE_INFINITY;
    }
    int columns = problem.format.columns();
    double square = Math.pow(Panel.order(columns), 2);
    RowSummary summary = problem.summary;
    boolean vector = Kernels.best().isVector();
    double denseEntries = summary.denseRows() * columns;
    double rows = CALL + ROW * summary.rows();
    double evaluation =
        rows
            + denseEntries * (vector ? VECTOR_ENTRY : SCALAR_ENTRY)
            + summary.sparseEntries() * SPARSE_ENTRY;
    evaluation += problem.shards.overhead(columns);
    double factoring = Math.pow(problem.dimension(), 3) / 6 * SCALAR_PRODUCT;
    if (problem.constantHessian != null) {
      return (square * COPIED_ENTRY / 2 + factoring) / evaluation;
    }
    double products =
        denseEntries * COPIED_ENTRY
            + summary.denseRows() * square / 2 * (vector ? VECTOR_PRODUCT : SCALAR_PRODUCT)
            + summary.sparsePairs() * SPARSE_ENTRY;
    double curved = products * Math.min(1, curvedRows / summary.rows());
    double gathering = 2 * square * COPIED_ENTRY + problem.shards.overhead(square);
    return (rows + gathering + curved + factoring) / evaluation;
  }
}
