package dev.osga.models.operator;

import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import dev.osga.models.LinearOperator;
import dev.osga.models.kernel.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What preconditioning and Newton steps need to know of an operator's entries. */
public final class OperatorEntries {
  private OperatorEntries() {}

  /** Returns about the diagonal of {@code A^T A}, or null if only products could tell. */
  public static double @Nullable [] squaredColumnNorms(LinearOperator operator) {
    return operator instanceof CheckedOperator known ? known.squaredColumnNorms() : null;
  }

  /**
   * Returns the w for which {@code |A x|_1 = sum w_j |x_j|}, or null unless each row is known to
   * have at most one entry.
   */
  public static double @Nullable [] selectionWeights(LinearOperator operator) {
    if (!isSelection(operator)) {
      return null;
    }
    double[] signs = new double[operator.rows()];
    operator.apply(Vectors.filled(operator.columns(), 1), signs);
    Arrays.setAll(signs, i -> Math.signum(signs[i]));
    double[] weights = new double[operator.columns()];
    operator.applyAdjoint(signs, weights);
    return weights;
  }

  static boolean isSelection(LinearOperator operator) {
    return operator instanceof CheckedOperator known && known.isSelection();
  }

  /** Returns the operator as a matrix, at the price of one product for each column. */
  public static MatrixOperator toMatrix(LinearOperator operator) {
    if (operator instanceof MatrixOperator matrix) {
      return matrix;
    }
    int columns = operator.columns();
    double[] entries = new double[operator.rows() * columns];
    double[] unit = new double[columns];
    double[] column = new double[operator.rows()];
    for (int j = 0; j < columns; j++) {
      unit[j] = 1;
      operator.apply(unit, column);
      unit[j] = 0;
      for (int i = 0; i < column.length; i++) {
        entries[i * columns + j] = column[i];
      }
    }
    List<Block> blocks = new ArrayList<>();
    int capacity = Block.denseCapacity(columns);
    for (int first = 0; first < column.length; first += capacity) {
      int rows = Math.min(capacity, column.length - first);
      double[] part = Arrays.copyOfRange(entries, first * columns, (first + rows) * columns);
      blocks.add(Block.dense(part, rows, columns));
    }
    return new MatrixOperator(blocks, columns);
  }

  /** Returns the operator's entries, or null if they are too many or take too many products. */
  public static @Nullable SparseRows nonzeros(
      LinearOperator operator, long maxProducts, long maxEntries) {
    return operator instanceof MatrixOperator matrix
        ? matrix.nonzeros(maxEntries)
        : Probing.entries(operator, maxProducts, maxEntries);
  }
}
