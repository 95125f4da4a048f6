package dev.osga.constraints;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.constraints.internal.qp.LimitedRows;
import dev.osga.internal.SparseBuilder;
import dev.osga.internal.SparseRows;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Checks and copies the rows that a user gives. */
final class RowInput {
  private RowInput() {}

  static LimitedRows dense(double[][] a, double[] lower, double[] upper) {
    int columns = a.length == 0 ? 0 : a[0].length;
    SparseBuilder entries = new SparseBuilder();
    for (int i = 0; i < a.length; i++) {
      checkArgument(
          a[i].length == columns,
          "row %s has %s entries, but row 0 has %s; give each row one for each variable",
          i,
          a[i].length,
          columns);
      for (int j = 0; j < columns; j++) {
        entries.add(i, j, a[i][j]);
      }
    }
    return checked(entries.build(a.length, columns), lower, upper);
  }

  static LimitedRows sparse(
      int columns, int[] starts, int[] indices, double[] values, double[] lower, double[] upper) {
    checkArgument(columns > 0, "the number of columns must be positive, but is %s", columns);
    checkArgument(
        indices.length == values.length,
        "there are %s indices but %s values; give one of each for every entry",
        indices.length,
        values.length);
    checkArgument(
        starts.length > 0
            && starts[0] == 0
            && starts[starts.length - 1] == values.length
            && IntStream.range(1, starts.length).allMatch(i -> starts[i - 1] <= starts[i]),
        "rowStarts must rise from 0 to the number of values, %s, with one entry more than there are rows",
        values.length);
    return checked(
        new SparseRows(columns, starts.clone(), indices.clone(), values.clone()), lower, upper);
  }

  private static LimitedRows checked(SparseRows matrix, double[] lower, double[] upper) {
    checkArgument(
        lower.length == matrix.rows() && upper.length == matrix.rows(),
        "there are %s rows, but %s lower and %s upper limits; give each row both, infinite if absent",
        matrix.rows(),
        lower.length,
        upper.length);
    int[] lastRowOfColumn = new int[matrix.columns()];
    Arrays.fill(lastRowOfColumn, -1);
    for (int i = 0; i < matrix.rows(); i++) {
      checkLimits(i, lower[i], upper[i]);
      for (int k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
        int j = matrix.indices[k];
        checkArgument(
            j >= 0 && j < matrix.columns(),
            "row %s names column %s, but the columns run from 0 to %s",
            i,
            j,
            matrix.columns() - 1);
        checkArgument(
            lastRowOfColumn[j] != i, "row %s names column %s twice; add the two entries", i, j);
        lastRowOfColumn[j] = i;
        checkArgument(
            Double.isFinite(matrix.values[k]),
            "row %s is NaN or infinite in column %s; give finite numbers",
            i,
            j);
      }
    }
    return new LimitedRows(matrix, lower.clone(), upper.clone());
  }

  private static void checkLimits(int row, double lower, double upper) {
    checkArgument(
        !Double.isNaN(lower) && !Double.isNaN(upper),
        "a limit of row %s is NaN; give -Infinity or +Infinity for no limit",
        row);
    checkArgument(
        lower <= upper,
        "the limits of row %s are crossed: the lower, %s, is above the upper, %s",
        row,
        lower,
        upper);
    checkArgument(
        lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY,
        "both limits of row %s are the same infinity; give -Infinity for no lower limit, and +Infinity for no upper one",
        row);
  }
}
