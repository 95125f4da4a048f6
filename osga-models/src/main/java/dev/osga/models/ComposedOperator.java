package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;

import org.jspecify.annotations.Nullable;

/** The product of two operators. */
final class ComposedOperator extends CheckedOperator {
  private final LinearOperator outer;
  private final LinearOperator inner;
  private final Scratch<double[]> between;

  private ComposedOperator(LinearOperator outer, LinearOperator inner) {
    super("composition", outer.rows(), inner.columns());
    this.outer = outer;
    this.inner = inner;
    this.between = new Scratch<>(() -> new double[inner.rows()]);
  }

  static LinearOperator of(LinearOperator outer, LinearOperator inner) {
    checkArgument(
        outer.columns() == inner.rows(),
        "the outer operator takes %s values, but the inner one, which acts first, gives %s",
        outer.columns(),
        inner.rows());
    if (outer instanceof IdentityOperator) {
      return inner;
    }
    return inner instanceof IdentityOperator ? outer : new ComposedOperator(outer, inner);
  }

  @Override
  void forward(double[] x, double[] out) {
    double[] middle = between.borrow();
    inner.apply(x, middle);
    outer.apply(middle, out);
    between.giveBack(middle);
  }

  @Override
  void backward(double[] y, double[] out) {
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
