package dev.osga.models;

import java.util.Arrays;

/** Multiplies each entry by its own factor. */
final class DiagonalOperator extends CheckedOperator {
  private final double[] factors;

  DiagonalOperator(double[] factors) {
    super("diagonal", factors.length, factors.length);
    this.factors = OperatorChecks.finiteCopy("the diagonal", factors);
  }

  @Override
  double[] squaredColumnNorms() {
    return Arrays.stream(factors).map(factor -> factor * factor).toArray();
  }

  @Override
  void forward(double[] x, double[] out) {
    for (int i = 0; i < factors.length; i++) {
      out[i] = factors[i] * x[i];
    }
  }

  @Override
  void backward(double[] y, double[] out) {
    forward(y, out);
  }
}
