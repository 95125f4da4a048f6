package dev.osga.models.operator;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.internal.Vectors;
import dev.osga.models.LinearOperator;
import dev.osga.models.kernel.Scratch;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Operators of the same input, with their outputs one after another. */
public final class StackedOperator extends CheckedOperator {
  private final List<LinearOperator> blocks;
  private final Scratch<double[][]> outputs;
  private final Scratch<double[]> addends;

  private StackedOperator(List<LinearOperator> blocks, int rows, int columns) {
    super("stack", rows, columns);
    this.blocks = blocks;
    this.outputs =
        new Scratch<>(
            () -> blocks.stream().map(block -> new double[block.rows()]).toArray(double[][]::new));
    this.addends = new Scratch<>(() -> new double[columns]);
  }

  public static StackedOperator of(List<LinearOperator> blocks) {
    checkArgument(!blocks.isEmpty(), "a stack needs at least one operator");
    int columns = blocks.get(0).columns();
    long rows = 0;
    for (LinearOperator block : blocks) {
      checkArgument(
          block.columns() == columns,
          "stacked operators must take the same input, but one takes %s values and another %s",
          columns,
          block.columns());
      rows += block.rows();
    }
    checkArgument(rows <= Integer.MAX_VALUE, "the stack's %s rows do not fit in an array", rows);
    return new StackedOperator(blocks, (int) rows, columns);
  }

  @Override
  protected double @Nullable [] squaredColumnNorms() {
    double[] sum = new double[columns()];
    for (LinearOperator block : blocks) {
      double[] norms = OperatorEntries.squaredColumnNorms(block);
      if (norms == null) {
        return null;
      }
      Vectors.add(1, norms, sum);
    }
    return sum;
  }

  @Override
  boolean isSelection() {
    return blocks.stream().allMatch(OperatorEntries::isSelection);
  }

  @Override
  protected void forward(double[] x, double[] out) {
    double[][] parts = outputs.borrow();
    int offset = 0;
    for (int k = 0; k < parts.length; k++) {
      blocks.get(k).apply(x, parts[k]);
      System.arraycopy(parts[k], 0, out, offset, parts[k].length);
      offset += parts[k].length;
    }
    outputs.giveBack(parts);
  }

  @Override
  protected void backward(double[] y, double[] out) {
    double[][] parts = outputs.borrow();
    double[] addend = addends.borrow();
    Arrays.fill(out, 0);
    int offset = 0;
    for (int k = 0; k < parts.length; k++) {
      System.arraycopy(y, offset, parts[k], 0, parts[k].length);
      offset += parts[k].length;
      blocks.get(k).applyAdjoint(parts[k], addend);
      Vectors.add(1, addend, out);
    }
    addends.giveBack(addend);
    outputs.giveBack(parts);
  }
}
