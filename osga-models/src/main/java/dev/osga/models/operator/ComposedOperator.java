package dev.osga.models.operator;

import dev.osga.models.LinearOperator;
import dev.osga.models.kernel.Scratch;
import org.jspecify.annotations.Nullable;

/** The product of two operators. */
public final class ComposedOperator extends CheckedOperator {
  private final LinearOperator outer;
  private final LinearOperator inner;
  private final Scratch<double[]> between;

  public ComposedOperator(LinearOperator outer, LinearOperator inner) {
    super("composition", outer.rows(), inner.columns());
    this.outer = outer;
    this.inner = inner;
    this.between = new Scratch<>(() -> new double[inner.rows()]);
  }

  @Override
  boolean isSelection() {
    return OperatorEntries.isSelection(outer) && OperatorEntries.isSelection(inner);
  }

  @Override
  protected void forward(double[] x, double[] out) {
    double[] middle = between.borrow();
    inner.apply(x, middle);
    outer.apply(middle, out);
    between.giveBack(middle);
  }

  @Override
  protected void backward(double[] y, double[] out) {
    double[] middle = between.borrow();
    outer.applyAdjoint(y, middle);
    inner.applyAdjoint(middle, out);
    between.giveBack(middle);
  }

  /** Equal compositions are applied once in a sum of terms. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComposedOperator that
        && outer.equals(that.outer)
        && inner.equals(that.inner);
  }

  @Override
  public int hashCode() {
    return 31 * outer.hashCode() + inner.hashCode();
  }
}
