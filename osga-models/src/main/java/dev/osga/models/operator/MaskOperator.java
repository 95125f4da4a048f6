package dev.osga.models.operator;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Picks some entries, in order. */
public final class MaskOperator extends CheckedOperator {
  private final int[] kept;

  private MaskOperator(int[] kept, int size) {
    super("mask", kept.length, size);
    this.kept = kept;
  }

  public static MaskOperator of(boolean[] keep) {
    int[] kept = IntStream.range(0, keep.length).filter(i -> keep[i]).toArray();
    checkArgument(kept.length > 0, "the mask hides everything; it must keep at least one entry");
    return new MaskOperator(kept, keep.length);
  }

  @Override
  protected double[] squaredColumnNorms() {
    double[] norms = new double[columns()];
    backward(OperatorEntries.constant(rows(), 1), norms);
    return norms;
  }

  @Override
  boolean isSelection() {
    return true;
  }

  @Override
  protected void forward(double[] x, double[] out) {
    for (int i = 0; i < kept.length; i++) {
      out[i] = x[kept[i]];
    }
  }

  @Override
  protected void backward(double[] y, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < kept.length; i++) {
      out[kept[i]] = y[i];
    }
  }
}
