package dev.osga.constraints.internal.qp;

import com.google.common.primitives.Doubles;
import dev.osga.internal.SparseRows;
import java.util.List;

/** The conditions {@code lower <= Ax <= upper}. Nothing changes the arrays. */
@SuppressWarnings("ArrayRecordComponent")
public record LimitedRows(SparseRows matrix, double[] lower, double[] upper) {
  public static LimitedRows none(int columns) {
    return new LimitedRows(SparseRows.empty(columns), new double[0], new double[0]);
  }

  public static LimitedRows one(SparseRows row, double lower, double upper) {
    return new LimitedRows(row, new double[] {lower}, new double[] {upper});
  }

  public static LimitedRows stack(int columns, List<LimitedRows> parts) {
    return new LimitedRows(
        SparseRows.stack(columns, parts.stream().map(LimitedRows::matrix).toList()),
        Doubles.concat(parts.stream().map(LimitedRows::lower).toArray(double[][]::new)),
        Doubles.concat(parts.stream().map(LimitedRows::upper).toArray(double[][]::new)));
  }

  public int count() {
    return matrix.rows();
  }
}
