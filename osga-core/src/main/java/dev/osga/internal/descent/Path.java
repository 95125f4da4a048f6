package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;

/** The points {@code x + t * direction}, bent so that they stay in the region and the orthant. */
final class Path {
  final double[] direction;

  /** If there is one, the exact point at t = 1, up to which the path is straight. */
  private double[] target = new double[0];

  private boolean hasTarget;

  /** Whether the step should end close to the minimum along the path. */
  boolean wantsPrecision;

  private final Geometry geometry;

  Path(Geometry geometry) {
    this.geometry = geometry;
    direction = new double[geometry.dimension];
  }

  /** Makes this the bent path along {@link #direction}. */
  void followDirection() {
    hasTarget = false;
    wantsPrecision = false;
  }

  /** Makes this the path from x through a point of the region, which is not copied. */
  void aimAt(double[] x, double[] point) {
    target = point;
    hasTarget = true;
    wantsPrecision = false;
    Vectors.step(point, -1, x, direction);
  }

  /** Writes the point at t and returns whether it lies on the straight line. */
  boolean pointAt(double[] x, double t, double[] out) {
    if (hasTarget && t == 1) {
      Vectors.copy(target, out);
      geometry.confirmInside(out);
      return true;
    }
    Vectors.step(x, t, direction, out);
    if (geometry.isPlain()) {
      return true;
    }
    if (hasTarget && t < 1) {
      geometry.keepInside(out);
      return true;
    }
    if (!Vectors.isFinite(out)) {
      return false;
    }
    boolean straight = geometry.isBox();
    for (int i = 0; geometry.hasKinks() && i < geometry.penalized; i++) {
      if (geometry.l1(i) > 0 && (x[i] > 0 ? out[i] < 0 : x[i] < 0 && out[i] > 0)) {
        out[i] = 0;
        straight = false;
      }
    }
    for (int i = 0; straight && i < out.length; i++) {
      straight = out[i] >= geometry.lower(i) && out[i] <= geometry.upper(i);
    }
    if (!straight) {
      geometry.project(out);
    }
    return straight;
  }
}
