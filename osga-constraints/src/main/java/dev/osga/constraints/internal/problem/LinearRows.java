package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.qp.LimitedRows;
import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import java.util.Arrays;

/** {@code lower <= Ax <= upper}, with each row brought to the size 1 by an exact power of 2. */
public final class LinearRows implements Condition {
  private final LimitedRows stated;
  private final double[] scales;
  private final double[] norms;
  private LimitedRows rows;

  public LinearRows(LimitedRows given) {
    SparseRows matrix = given.matrix();
    scales = matrix.maxNorms();
    Arrays.setAll(scales, i -> scales[i] > 0 ? Math.scalb(1.0, -Math.getExponent(scales[i])) : 1);
    double[] values = new double[matrix.values.length];
    double[] lower = new double[matrix.rows()];
    double[] upper = new double[matrix.rows()];
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
        values[k] = scales[i] * matrix.values[k];
      }
      lower[i] = scales[i] * given.lower()[i];
      upper[i] = scales[i] * given.upper()[i];
    }
    stated =
        new LimitedRows(
            new SparseRows(matrix.columns(), matrix.starts, matrix.indices, values), lower, upper);
    rows = stated;
    norms = stated.matrix().maxNorms();
  }

  @Override
  public int size() {
    return rows.count();
  }

  @Override
  public Linearization read(double[] x) {
    return new Linearization(this, x, rows.matrix().times(x), rows.matrix(), norms, null);
  }

  @Override
  public void project(double[] values) {
    clamp(values, rows);
  }

  @Override
  public void projectAsStated(double[] values) {
    clamp(values, stated);
  }

  private static void clamp(double[] values, LimitedRows limits) {
    Arrays.setAll(values, i -> Vectors.clamp(values[i], limits.lower()[i], limits.upper()[i]));
  }

  /** An equation stays one, since a sliver between two limits is hard on interior points. */
  @Override
  public void widen(double[] values) {
    double[] lower = stated.lower().clone();
    double[] upper = stated.upper().clone();
    for (int i = 0; i < values.length; i++) {
      boolean equation = lower[i] == upper[i];
      lower[i] = equation ? values[i] : Math.min(lower[i], values[i]);
      upper[i] = equation ? values[i] : Math.max(upper[i], values[i]);
    }
    rows = new LimitedRows(stated.matrix(), lower, upper);
  }

  @Override
  public double[] stated(double[] multipliers) {
    double[] unscaled = new double[scales.length];
    Arrays.setAll(unscaled, i -> scales[i] * multipliers[i]);
    return unscaled;
  }

  @Override
  public LimitedRows outline(Linearization linearization) {
    return rows;
  }
}
