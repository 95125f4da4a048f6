package dev.osga.constraints.internal.qp;

import dev.osga.constraints.internal.linalg.SparseLdl;
import dev.osga.internal.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * Solves a series of quadratic programs. While their pattern stays the same it keeps the order of
 * elimination, and tries the last solution as a start before it starts afresh.
 */
public final class QpSolver {
  /**
   * Factoring may take this many multiplications, about a second's worth, and more by the entry.
   */
  private static final double MAX_WORK = 1e9;

  private static final double MAX_WORK_PER_ENTRY = 200;

  /** A start that is too near the boundary jams, so each new try is this much farther inside. */
  private static final double[] START_MARGINS = {1, 1e3, 1e6};

  private final Runnable checkLimits;
  private @Nullable SparseRows pattern;
  private boolean wasFull;
  private @Nullable SparseLdl factors;
  private @Nullable InteriorPoint last;

  /** Creates a solver that calls {@code checkLimits}, which may throw, as it works. */
  public QpSolver(Runnable checkLimits) {
    this.checkLimits = checkLimits;
  }

  /**
   * Returns the best feasible point found, which may fall short of the accuracy in its value; or
   * null if none was found or the rows are too costly to factor.
   */
  public @Nullable Solution solve(QuadraticProgram program, Accuracy accuracy) {
    return solve(program, accuracy, true);
  }

  /** The same; unless it insists, it gives up after one fresh start. */
  public @Nullable Solution solve(QuadraticProgram program, Accuracy accuracy, boolean insists) {
    checkLimits.run();
    SparseRows matrix = program.polyhedron().matrix;
    boolean full = program.hessian().offDiagonal().length > 0;
    if (pattern == null || !pattern.hasPatternOf(matrix) || full != wasFull) {
      wasFull = full;
      pattern = matrix;
      factors =
          SparseLdl.analyze(
              matrix, full, MAX_WORK + MAX_WORK_PER_ENTRY * matrix.values.length, checkLimits);
      last = null;
    }
    if (factors == null) {
      return null;
    }
    InteriorPoint method = new InteriorPoint(program, accuracy, factors, checkLimits);
    boolean solved = last != null && method.resume(last);
    for (int k = 0; !solved && k < START_MARGINS.length; k++) {
      solved = method.startAfresh(START_MARGINS[k]) || method.solution() != null || !insists;
    }
    last = method;
    return method.solution();
  }

  /** Returns the last solution with the coordinates that tend to a bound put on it. */
  public double @Nullable [] polished() {
    return last == null ? null : last.polished();
  }
}
