package dev.osga.models.operator;

/** The identity, which sums of terms recognise and never apply. */
public final class IdentityOperator extends CheckedOperator {
  public IdentityOperator(int size) {
    super("identity", size, size);
  }

  @Override
  protected double[] squaredColumnNorms() {
    return OperatorEntries.constant(columns(), 1);
  }

  @Override
  boolean isSelection() {
    return true;
  }

  @Override
  protected void forward(double[] x, double[] out) {
    System.arraycopy(x, 0, out, 0, x.length);
  }

  @Override
  protected void backward(double[] y, double[] out) {
    forward(y, out);
  }
}
