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
    boolean zero = true;
    for (double value : values) {
      zero &= value == 0;
    }
    this.isZero = zero;
  }

  public double get(int column) {
    return values[column];
  }
}
