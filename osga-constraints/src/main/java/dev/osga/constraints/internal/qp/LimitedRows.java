package dev.osga.constraints.internal.qp;

import com.google.common.primitives.Doubles;
import dev.osga.internal.SparseRows;
import java.util.List;

/** The conditions {@code lower <= Ax <= upper}. Nothing changes the arrays. */
@SuppressWarnings("ArrayRecordComponent")
public record Rows(SparseRows matrix, double[] lower, double[] upper) {
  public static Rows none(int columns) {
    return new Rows(SparseRows.empty(columns), new double[0], new double[0]);
  }

  public static Rows one(SparseRows row, double lower, double upper) {
    return new Rows(row, new double[] {lower}, new double[] {upper});
  }

  public static Rows stack(int columns, List<Rows> parts) {
    return new Rows(
        SparseRows.stack(columns, parts.stream().map(Rows::matrix).toList()),
        Doubles.concat(parts.stream().map(Rows::lower).toArray(double[][]::new)),
        Doubles.concat(parts.stream().map(Rows::upper).toArray(double[][]::new)));
  }

  public int count() {
    return matrix.rows;
  }
}
