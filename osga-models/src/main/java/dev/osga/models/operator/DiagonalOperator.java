package dev.osga.models.operator;

import java.util.Arrays;

/** Multiplies each entry by its own factor. */
public final class DiagonalOperator extends CheckedOperator {
  private final double[] factors;

  public DiagonalOperator(double[] factors) {
    super("diagonal", factors.length, factors.length);
    this.factors = OperatorChecks.finiteCopy("the diagonal", factors);
  }

  @Override
  protected double[] squaredColumnNorms() {
    return Arrays.stream(factors).map(factor -> factor * factor).toArray();
  }

  @Override
  boolean isSelection() {
    return true;
  }

  @Override
  protected void forward(double[] x, double[] out) {
    for (int i = 0; i < factors.length; i++) {
      out[i] = factors[i] * x[i];
    }
  }

  @Override
  protected void backward(double[] y, double[] out) {
    forward(y, out);
  }
}
