package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Kernels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** A point as the shards see it. Its stamp changes when it does, so they can keep its scores. */
public final class Point implements Serializable {
  private static final long serialVersionUID = 1;
  private static final AtomicLong STAMPS = new AtomicLong();

  private final double[] w;
  private final int columns;
  private double offset;
  private boolean constant = true;
  private long stamp = STAMPS.incrementAndGet();

  public Point(int columns) {
    this.w = new double[Kernels.padded(columns)];
    this.columns = columns;
  }

  /** Returns whether the leading entries of x are the coefficients, and the offset is the same. */
  public boolean is(double[] x, double offset) {
    return offset == this.offset && Arrays.equals(x, 0, columns, w, 0, columns);
  }

  public Point moveTo(double[] x, double offset) {
    if (!is(x, offset)) {
      System.arraycopy(x, 0, w, 0, columns);
      this.offset = offset;
      constant = true;
      for (int j = 0; constant && j < columns; j++) {
        constant = w[j] == 0;
      }
      stamp = STAMPS.incrementAndGet();
    }
    return this;
  }

  /** Returns a point that stays here, and shares the stamp until this one moves. */
  public Point copy() {
    Point copy = new Point(columns).moveTo(w, offset);
    copy.stamp = stamp;
    return copy;
  }

  /** Returns whether all coefficients are 0, so that the scores need no look at the rows. */
  public boolean isConstant() {
    return constant;
  }

  public double[] w() {
    return w;
  }

  public double offset() {
    return offset;
  }

  long stamp() {
    return stamp;
  }
}
