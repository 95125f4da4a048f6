package dev.osga.models.term;

import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Puts the rows that belong at their kinks exactly there, where floating point allows it.
 *
 * <p>A heavy weight multiplies the rounding of x: a straight line rounded point by point has second
 * differences of a few ulps. On a slightly coarser grid, sums with small whole coefficients are
 * exact, so solving each such row for its last coordinate, in turn, leaves it at exactly 0.
 */
final class ExactKinks {
  /** The grid in ulps of the largest coordinate: room for the sums in sixth differences. */
  private static final double GRID = 64;

  private ExactKinks() {}

  /** Returns such a point near x if it has a lower value, and else x. */
  static double[] of(RowProblem problem, double[] x, IntPredicate isAtKink) {
    SparseRows matrix = problem.matrix;
    int[] lastColumns = new int[problem.rows()];
    double[] lastEntries = new double[problem.rows()];
    matrix.forEachEntry(
        (i, j, entry) -> {
          if (j >= lastColumns[i]) {
            lastColumns[i] = j;
            lastEntries[i] = entry;
          }
        });
    // Of the rows that end in one column the last one wins, which is its stop if it has one.
    int[] rowOf = new int[x.length];
    Arrays.fill(rowOf, -1);
    for (int i = 0; i < problem.rows(); i++) {
      if (lastEntries[i] != 0 && isAtKink.test(i)) {
        rowOf[lastColumns[i]] = i;
      }
    }
    double grid = GRID * Math.ulp(Vectors.maxNorm(x));
    double[] exact = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      int i = rowOf[j];
      exact[j] =
          i < 0
              ? grid * Math.rint(x[j] / grid)
              : (problem.offset[i] - matrix.dot(i, exact)) / lastEntries[i];
    }
    return problem.value(exact) < problem.value(x) ? exact : x;
  }
}
