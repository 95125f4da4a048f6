package dev.osga.internal.domain;

import dev.osga.internal.Vectors;
import dev.osga.spi.Face;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A region moved by an offset. Adding the offset and taking it away again does not give back the
 * same point, so bounds are mapped on bounds, and the other tests forgive that rounding.
 */
final class ShiftedRegion extends Region {
  /** A step of this share of the point outweighs its rounding, even along a slight slope. */
  private static final double NUDGE = 1e-12;

  private final Region inner;
  private final double[] offset;
  private final double offsetNorm;
  private final boolean inheritsContains;

  /** A point of the inner region, or near it. */
  private final double[] z;

  private final double[] nearest;

  ShiftedRegion(Region inner, double[] offset) {
    super(offset.length);
    this.inner = inner;
    this.offset = offset;
    offsetNorm = Vectors.norm(offset);
    inheritsContains = Defaults.inheritsContains(inner);
    z = new double[offset.length];
    nearest = new double[offset.length];
  }

  /** Returns x less the offset, in scratch that the next call overwrites. */
  double[] toInner(double[] x) {
    for (int i = 0; i < z.length; i++) {
      z[i] =
          x[i] == lower(i) ? inner.lower(i) : x[i] == upper(i) ? inner.upper(i) : x[i] - offset[i];
    }
    return z;
  }

  /** Adds the offset. Rounding is monotone, so a point between the bounds stays between them. */
  void toOuter(double[] point) {
    Vectors.add(1, offset, point);
  }

  @Override
  public void project(double[] x) {
    Vectors.copy(toInner(x), nearest);
    inner.project(nearest);
    moveToNearest(x);
  }

  /** A coordinate that the projection left alone keeps the digits that the offset would take. */
  private void moveToNearest(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = nearest[i] == z[i] && isWithinBounds(x, i) ? x[i] : offset[i] + nearest[i];
    }
  }

  private boolean isWithinBounds(double[] x, int i) {
    return x[i] >= lower(i) && x[i] <= upper(i);
  }

  @Override
  public boolean contains(double[] x) {
    if (inheritsContains) {
      return super.contains(x);
    }
    for (int i = 0; i < x.length; i++) {
      if (!isWithinBounds(x, i) || Double.isInfinite(x[i])) {
        return false;
      }
    }
    if (inner.contains(toInner(x))) {
      return true;
    }
    Vectors.copy(z, nearest);
    inner.project(nearest);
    Vectors.add(-1, z, nearest);
    double moved = Vectors.norm(nearest);
    return Double.isFinite(moved) && moved <= Vectors.FEW_ROUNDINGS * size(x);
  }

  private double size(double[] x) {
    return Vectors.norm(x) + offsetNorm;
  }

  @Override
  public ProxFunction prox(double[] center, double q0) {
    ProxFunction prox = inner.prox(toInner(center).clone(), q0);
    return Defaults.isInherited(prox, inner)
        ? super.prox(center, q0)
        : new TranslatedProx(this, prox, center);
  }

  @Override
  public double lower(int i) {
    return offset[i] + inner.lower(i);
  }

  @Override
  public double upper(int i) {
    return offset[i] + inner.upper(i);
  }

  @Override
  public boolean isSeparable(int i) {
    return inner.isSeparable(i);
  }

  @Override
  public double linearMinimum(double[] h, double[] origin) {
    return inner.linearMinimum(h, toInner(origin));
  }

  @Override
  public @Nullable WeightedProjection weightedProjection() {
    WeightedProjection weighted = inner.weightedProjection();
    if (weighted == null) {
      return null;
    }
    return (x, scales) -> {
      Vectors.copy(toInner(x), nearest);
      weighted.project(nearest, scales);
      moveToNearest(x);
    };
  }

  @Override
  public @Nullable Face face() {
    Face face = inner.face();
    if (face == null) {
      return null;
    }
    return new Face() {
      @Override
      public boolean select(double[] x, double[] gradient) {
        // Rounding has broken the inner point's ties. A short projected step makes them again.
        double slope = Vectors.norm(gradient);
        double reach = NUDGE * size(x);
        toInner(x);
        Arrays.setAll(z, i -> slope > 0 ? z[i] - gradient[i] / slope * reach : z[i]);
        inner.project(z);
        return face.select(z, gradient);
      }

      @Override
      public void restrict(double[] direction) {
        face.restrict(direction);
      }
    };
  }
}
