package dev.osga.models.operator;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.models.LinearOperator;
import org.jspecify.annotations.Nullable;

/** An operator that checks the arrays it is given, so that its subclasses need not. */
public abstract class CheckedOperator implements LinearOperator {
  private final String name;
  private final int rows;
  private final int columns;

  protected CheckedOperator(String name, int rows, int columns) {
    checkArgument(
        rows > 0 && columns > 0,
        "an operator needs at least one row and one column, but this %s is %s x %s",
        name,
        rows,
        columns);
    this.name = name;
    this.rows = rows;
    this.columns = columns;
  }

  protected abstract void forward(double[] x, double[] out);

  protected abstract void backward(double[] y, double[] out);

  /** Returns about the diagonal of {@code A^T A} in a new array, or null if it is not known. */
  protected double @Nullable [] squaredColumnNorms() {
    return null;
  }

  /** Returns whether each row is known to have at most one entry. */
  boolean isSelection() {
    return false;
  }

  @Override
  public final int rows() {
    return rows;
  }

  @Override
  public final int columns() {
    return columns;
  }

  @Override
  public final void apply(double[] x, double[] out) {
    check(x, columns, out, rows);
    forward(x, out);
  }

  @Override
  public final void applyAdjoint(double[] y, double[] out) {
    check(y, rows, out, columns);
    backward(y, out);
  }

  private void check(double[] in, int inLength, double[] out, int outLength) {
    OperatorChecks.length("the operator's input", in, inLength);
    OperatorChecks.length("the operator's output", out, outLength);
    checkArgument(in != out, "an operator cannot work in place; pass two distinct arrays");
  }

  @Override
  public final String toString() {
    return name + " (" + rows + " x " + columns + ")";
  }
}
