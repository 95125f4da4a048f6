package dev.osga.models;

/** The identity, which sums of terms recognise and never apply. */
final class IdentityOperator extends CheckedOperator {
  IdentityOperator(int size) {
    super("identity", size, size);
  }

  @Override
  double[] squaredColumnNorms() {
    return OperatorEntries.constant(columns(), 1);
  }

  @Override
  void forward(double[] x, double[] out) {
    System.arraycopy(x, 0, out, 0, x.length);
  }

  @Override
  void backward(double[] y, double[] out) {
    forward(y, out);
  }
}
