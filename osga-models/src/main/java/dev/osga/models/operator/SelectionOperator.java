package dev.osga.models.operator;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Picks some entries, in order, and multiplies each by its own factor. */
public final class SelectionOperator extends CheckedOperator {
  private final int[] kept;
  private final double[] factors;

  private SelectionOperator(String name, int columns, int[] kept, double[] factors) {
    super(name, kept.length, columns);
    this.kept = kept;
    this.factors = factors;
  }

  public static SelectionOperator diagonal(double[] factors) {
    int[] all = IntStream.range(0, factors.length).toArray();
    return new SelectionOperator(
        "diagonal", all.length, all, OperatorChecks.finiteCopy("the diagonal", factors));
  }

  public static SelectionOperator mask(boolean[] keep) {
    int[] kept = IntStream.range(0, keep.length).filter(i -> keep[i]).toArray();
    checkArgument(kept.length > 0, "the mask hides everything; it must keep at least one entry");
    return new SelectionOperator("mask", keep.length, kept, Vectors.filled(kept.length, 1));
  }

  @Override
  protected double[] squaredColumnNorms() {
    double[] norms = new double[columns()];
    backward(factors, norms);
    return norms;
  }

  @Override
  boolean isSelection() {
    return true;
  }

  @Override
  protected void forward(double[] x, double[] out) {
    for (int i = 0; i < kept.length; i++) {
      out[i] = factors[i] * x[kept[i]];
    }
  }

  @Override
  protected void backward(double[] y, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < kept.length; i++) {
      out[kept[i]] = factors[i] * y[i];
    }
  }
}
