package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.qp.Rows;

/** {@code lower <= Ax <= upper}. */
public final class RowBlock implements Block {
  private final Rows rows;
  private final double[] norms;

  public RowBlock(Rows rows) {
    this.rows = rows;
    norms = rows.matrix().maxNorms();
  }

  @Override
  public int size() {
    return rows.count();
  }

  @Override
  public Reading read(double[] x) {
    return new Reading(this, x, rows.matrix().times(x), rows.matrix(), norms);
  }

  @Override
  public void project(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Vectors.clamp(values[i], rows.lower()[i], rows.upper()[i]);
    }
  }

  @Override
  public Rows outline(Reading reading) {
    return rows;
  }
}
