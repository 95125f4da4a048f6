package dev.osga.internal.domain;

import dev.osga.spi.Face;
import dev.osga.spi.Region;

/** The faces of a separable region, for when it is a factor of one that is not. */
final class BoxFace implements Face {
  private final Region box;
  private final boolean[] fixed;
  private boolean selected;

  BoxFace(Region box) {
    this.box = box;
    fixed = new boolean[box.dimension()];
  }

  @Override
  public boolean select(double[] x, double[] gradient) {
    boolean changed = !selected;
    selected = true;
    for (int i = 0; i < x.length; i++) {
      boolean held =
          (x[i] <= box.lower(i) && gradient[i] >= 0) || (x[i] >= box.upper(i) && gradient[i] <= 0);
      changed |= held != fixed[i];
      fixed[i] = held;
    }
    return changed;
  }

  @Override
  public void restrict(double[] direction) {
    for (int i = 0; i < direction.length; i++) {
      direction[i] = fixed[i] ? 0 : direction[i];
    }
  }
}
