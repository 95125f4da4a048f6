package dev.osga.models.operator;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.BiConsumer;

/** The operator of a user's two functions, each of which finds its output set to zero. */
public final class FunctionOperator extends CheckedOperator {
  private final BiConsumer<double[], double[]> apply;
  private final BiConsumer<double[], double[]> adjoint;

  public FunctionOperator(
      int rows,
      int columns,
      BiConsumer<double[], double[]> apply,
      BiConsumer<double[], double[]> adjoint) {
    super("pair of functions", rows, columns);
    this.apply = requireNonNull(apply, "apply");
    this.adjoint = requireNonNull(adjoint, "adjoint");
  }

  @Override
  protected void forward(double[] x, double[] out) {
    Arrays.fill(out, 0);
    apply.accept(x, out);
  }

  @Override
  protected void backward(double[] y, double[] out) {
    Arrays.fill(out, 0);
    adjoint.accept(y, out);
  }
}
