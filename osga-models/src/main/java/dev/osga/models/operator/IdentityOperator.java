package dev.osga.models.operator;

import dev.osga.internal.Vectors;

/** The identity, which sums of terms recognise and never apply. */
public final class IdentityOperator extends CheckedOperator {
  public IdentityOperator(int size) {
    super("identity", size, size);
  }

  @Override
  protected double[] squaredColumnNorms() {
    return Vectors.filled(columns(), 1);
  }

  @Override
  boolean isSelection() {
    return true;
  }

  @Override
  protected void forward(double[] x, double[] out) {
    Vectors.copy(x, out);
  }

  @Override
  protected void backward(double[] y, double[] out) {
    forward(y, out);
  }
}
