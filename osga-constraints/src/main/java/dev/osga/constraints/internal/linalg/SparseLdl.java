package dev.osga.constraints.internal.linalg;

import com.google.common.primitives.Doubles;
import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The factors L D L' of a matrix {@code [P, A'; A, -N]} with P positive definite and N a positive
 * diagonal.
 *
 * <p>Such a quasi-definite matrix can be factored in any order without pivoting (Vanderbei, 1995),
 * so the order and the pattern of L are found once for a pattern of A. L is computed row by row
 * along the elimination tree, as in Davis's Direct Methods for Sparse Linear Systems (2006).
 */
public final class SparseLdl {
  /** A pivot that is this small beside its terms is rounding, as that of a redundant row. */
  private static final double LOST_PIVOT = 8 * Vectors.EPSILON;

  /**
   * An equation that is eliminated before its variables has a tiny pivot, whose inverse drowns
   * their curvature. So all variables go first unless that costs more than this many times the
   * work.
   */
  private static final double STABLE_COST = 30;

  private static final int ROOT = -1;

  private final Runnable checkLimits;
  private final int size;
  private final int[] order;

  // The matrix below its diagonal, by rows in the order of elimination, as places in A's values
  // and then in P.
  private final int[] starts;
  private final int[] indices;
  private final int[] sources;

  // L without its unit diagonal: the pattern by rows, then the entries by columns.
  private final int[][] rowPatterns;
  private final int[] columnStarts;
  private int[] rowIndices = new int[0];
  private double[] entries = new double[0];
  private final double[] inversePivots;

  /** The multiplications of one factorisation. */
  private double work;

  private SparseLdl(SparseRows graph, int[] order, Runnable checkLimits) {
    this.checkLimits = checkLimits;
    this.order = order;
    size = order.length;
    int[] place = new int[size];
    for (int k = 0; k < size; k++) {
      place[order[k]] = k;
    }
    starts = new int[size + 1];
    indices = new int[graph.indices.length / 2];
    sources = new int[indices.length];
    for (int k = 0, count = 0; k < size; k++) {
      for (int p = graph.starts[order[k]]; p < graph.starts[order[k] + 1]; p++) {
        if (place[graph.indices[p]] < k) {
          indices[count] = place[graph.indices[p]];
          sources[count++] = (int) graph.values[p];
        }
      }
      starts[k + 1] = count;
    }
    rowPatterns = new int[size][];
    columnStarts = new int[size + 1];
    inversePivots = new double[size];
  }

  /**
   * Prepares for a pattern, or returns null if factoring takes more multiplications than given.
   *
   * @param full whether P is a full matrix, and not a diagonal one
   * @param checkLimits is called now and then, here and in factoring, and may throw
   */
  public static @Nullable SparseLdl analyze(
      SparseRows a, boolean full, double maxWork, Runnable checkLimits) {
    SparseRows graph = graph(a, full);
    SparseLdl sparsest = analyze(graph, 0, maxWork, checkLimits);
    double affordable =
        sparsest == null
            ? maxWork
            : Math.min(maxWork, STABLE_COST * (sparsest.work + graph.values.length));
    SparseLdl stable = analyze(graph, a.columns(), affordable, checkLimits);
    return stable != null ? stable : sparsest;
  }

  private static @Nullable SparseLdl analyze(
      SparseRows graph, int leading, double maxWork, Runnable checkLimits) {
    int[] order = MinimumDegree.order(graph, leading, maxWork, checkLimits);
    if (order == null) {
      return null;
    }
    SparseLdl factors = new SparseLdl(graph, order, checkLimits);
    return factors.findPattern(maxWork) ? factors : null;
  }

  /** Returns {@code [P, A'; A, 0]} off its diagonal, where each entry is its own place. */
  private static SparseRows graph(SparseRows a, boolean full) {
    int n = a.columns();
    double[] places = new double[a.values.length];
    Arrays.setAll(places, k -> k);
    SparseRows lower = new SparseRows(n, a.starts, a.indices, places);
    int each = full ? n - 1 : 0;
    int[] starts = IntStream.rangeClosed(0, n).map(j -> j * each).toArray();
    int[] others = IntStream.range(0, n * each).map(k -> (k / each + 1 + k % each) % n).toArray();
    double[] placesInP = new double[others.length];
    Arrays.setAll(placesInP, k -> places.length + k / each * n + others[k]);
    SparseRows left =
        SparseRows.stack(n, List.of(new SparseRows(n, starts, others, placesInP), lower));
    return SparseRows.stack(n + a.rows(), List.of(left.transposed(), lower));
  }

  private void checkLimitsAt(int row) {
    if (row % MinimumDegree.PIVOTS_BETWEEN_CHECKS == 0) {
      checkLimits.run();
    }
  }

  /** Row k of L holds the nodes on the paths up the tree from the entries of row k. */
  private boolean findPattern(double maxWork) {
    int[] parent = new int[size];
    int[] seenBy = new int[size];
    int[] counts = new int[size];
    int[] pattern = new int[size];
    for (int k = 0; k < size; k++) {
      checkLimitsAt(k);
      parent[k] = ROOT;
      seenBy[k] = k;
      int length = 0;
      for (int p = starts[k]; p < starts[k + 1]; p++) {
        for (int j = indices[p]; seenBy[j] != k; j = parent[j]) {
          parent[j] = parent[j] == ROOT ? k : parent[j];
          seenBy[j] = k;
          pattern[length++] = j;
          work += ++counts[j];
        }
      }
      if (work > maxWork) {
        return false;
      }
      rowPatterns[k] = Arrays.copyOf(pattern, length);
      Arrays.sort(rowPatterns[k]);
    }
    for (int j = 0; j < size; j++) {
      columnStarts[j + 1] = columnStarts[j] + counts[j];
    }
    rowIndices = new int[columnStarts[size]];
    entries = new double[rowIndices.length];
    return true;
  }

  /** Factors with these values of A, the rows of a full P, and the diagonals of P and of -N. */
  public void factor(double[] ofA, double[][] ofP, double[] diagonal) {
    double[] values = ofP.length == 0 ? ofA : Doubles.concat(ofA, Doubles.concat(ofP));
    double[] row = new double[size];
    int[] ends = columnStarts.clone();
    for (int k = 0; k < size; k++) {
      for (int p = starts[k]; p < starts[k + 1]; p++) {
        row[indices[p]] += values[sources[p]];
      }
      checkLimitsAt(k);
      double pivot = diagonal[order[k]];
      double terms = Math.abs(pivot);
      for (int j : rowPatterns[k]) {
        double entry = row[j];
        row[j] = 0;
        int end = ends[j]++;
        for (int p = columnStarts[j]; p < end; p++) {
          row[rowIndices[p]] -= entries[p] * entry;
        }
        rowIndices[end] = k;
        entries[end] = entry * inversePivots[j];
        pivot -= entries[end] * entry;
        terms += Math.abs(entries[end] * entry);
      }
      double sign = Math.signum(diagonal[order[k]]);
      inversePivots[k] = sign / Math.max(Math.abs(pivot), LOST_PIVOT * terms);
    }
  }

  /** Returns {@code L^-1 b} in the order of elimination. Missing entries of b are 0. */
  public double[] forward(double[] b) {
    double[] w = new double[size];
    for (int k = 0; k < size; k++) {
      w[k] = order[k] < b.length ? b[order[k]] : 0;
    }
    for (int j = 0; j < size; j++) {
      double entry = w[j];
      if (entry != 0) {
        for (int p = columnStarts[j]; p < columnStarts[j + 1]; p++) {
          w[rowIndices[p]] -= entries[p] * entry;
        }
      }
    }
    return w;
  }

  /** Returns {@code D^-1 w}. */
  public double[] divide(double[] w) {
    double[] quotient = new double[size];
    for (int k = 0; k < size; k++) {
      quotient[k] = w[k] * inversePivots[k];
    }
    return quotient;
  }

  /** Returns {@code L'^-1 D^-1 w} in the matrix's own order, which completes a solve. */
  public double[] backward(double[] w) {
    double[] permuted = divide(w);
    double[] x = new double[size];
    for (int j = size - 1; j >= 0; j--) {
      double sum = permuted[j];
      for (int p = columnStarts[j]; p < columnStarts[j + 1]; p++) {
        sum -= entries[p] * permuted[rowIndices[p]];
      }
      permuted[j] = sum;
      x[order[j]] = sum;
    }
    return x;
  }
}
