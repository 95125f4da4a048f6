package dev.osga.models.kernel;

import java.io.Serializable;
import java.util.Arrays;

/** What a block subtracts from the stored entries of each column. */
public final class Center implements Serializable {
  private static final long serialVersionUID = 1;

  final double[] values;
  final boolean isZero;

  /** Creates the centre with a copy of these values. */
  public Center(double[] values) {
    this.values = Arrays.copyOf(values, Kernels.padded(values.length));
    this.isZero = Arrays.stream(values).allMatch(value -> value == 0);
  }

  public double get(int column) {
    return values[column];
  }

  /** Returns the centre of these columns. */
  public Center select(int[] columns) {
    return new Center(Arrays.stream(columns).mapToDouble(this::get).toArray());
  }
}
