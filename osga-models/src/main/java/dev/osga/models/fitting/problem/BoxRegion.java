package dev.osga.models.fitting.problem;

import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A box for the models' own inner solves, since this module depends on no domain plugin. */
public final class BoxRegion extends Region {
  private final double[] lower;
  private final double[] upper;

  public BoxRegion(int dimension, IntToDoubleFunction lower, IntToDoubleFunction upper) {
    super(dimension);
    this.lower = new double[dimension];
    this.upper = new double[dimension];
    Arrays.setAll(this.lower, lower);
    Arrays.setAll(this.upper, upper);
  }

  @Override
  public void project(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.max(lower[i], Math.min(upper[i], x[i]));
    }
  }

  @Override
  public double lower(int i) {
    return lower[i];
  }

  @Override
  public double upper(int i) {
    return upper[i];
  }

  @Override
  public boolean isSeparable(int i) {
    return true;
  }
}
