package dev.osga.internal.domain;

import dev.osga.internal.Vectors;
import dev.osga.spi.Region;

/** All of R^n. */
public final class FreeRegion extends Region {
  public FreeRegion(int dimension) {
    super(dimension);
  }

  @Override
  public void project(double[] x) {}

  @Override
  public boolean contains(double[] x) {
    return Vectors.firstNonFinite(x) < 0;
  }

  @Override
  public boolean isSeparable(int i) {
    return true;
  }
}
