package dev.osga.prox.affine;

import dev.osga.spi.Face;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import dev.osga.spi.WeightedProjection;

/** The solutions of a system of linear equations. */
final class FlatRegion extends Region {
  private final Equations equations;

  FlatRegion(Equations equations) {
    super(equations.width);
    this.equations = equations;
  }

  @Override
  public void project(double[] x) {
    equations.project(x);
  }

  @Override
  public WeightedProjection weightedProjection() {
    return new WeightedRows(equations);
  }

  @Override
  public boolean contains(double[] x) {
    return equations.holdAt(x);
  }

  @Override
  public ProxFunction prox(double[] center, double q0) {
    return new FlatProx(equations, super.prox(center, q0));
  }

  @Override
  public double lower(int i) {
    return Double.isNaN(equations.pinned(i)) ? Double.NEGATIVE_INFINITY : equations.pinned(i);
  }

  @Override
  public double upper(int i) {
    return Double.isNaN(equations.pinned(i)) ? Double.POSITIVE_INFINITY : equations.pinned(i);
  }

  @Override
  public boolean isSeparable(int i) {
    return !equations.occurs(i);
  }

  @Override
  public double linearMinimum(double[] h, double[] origin) {
    boolean constant = equations.rank() == dimension() || !Double.isNaN(equations.multipleOfRow(h));
    return constant ? 0 : super.linearMinimum(h, origin);
  }

  @Override
  public Face face() {
    return new Face() {
      private boolean selected;

      @Override
      public boolean select(double[] x, double[] gradient) {
        boolean changed = !selected;
        selected = true;
        return changed;
      }

      @Override
      public void restrict(double[] direction) {
        equations.restrict(direction);
      }
    };
  }
}
