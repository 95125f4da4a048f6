package dev.osga.models;

import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Center;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Tile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What preconditioning and Newton steps need to know of an operator's entries. */
final class OperatorEntries {
  private OperatorEntries() {}

  /** Returns about the diagonal of {@code A^T A}, or null if only products could tell. */
  static double @Nullable [] squaredColumnNorms(LinearOperator operator) {
    if (operator instanceof Matrix matrix) {
      return squaredColumnNormsOf(matrix);
    }
    return operator instanceof CheckedOperator known ? known.squaredColumnNorms() : null;
  }

  static double[] constant(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  /** Returns the operator as a matrix, at the price of one product for each column. */
  static Matrix toMatrix(LinearOperator operator) {
    if (operator instanceof Matrix matrix) {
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
    return Matrix.dense(operator.rows(), columns, entries);
  }

  private static double[] squaredColumnNormsOf(Matrix matrix) {
    int stride = Kernels.padded(matrix.columns());
    double[] moments = new double[4 * stride];
    Center origin = new Center(new double[matrix.columns()]);
    Tile tile = Tile.own();
    for (Block block : matrix.blocks()) {
      tile.resize(block.rows());
      Arrays.fill(tile.weight, 0, tile.size, 1);
      block.addMoments(Kernels.best(), origin, tile, moments);
    }
    return Arrays.copyOfRange(moments, stride, stride + matrix.columns());
  }
}
