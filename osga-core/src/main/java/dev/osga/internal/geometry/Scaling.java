package dev.osga.internal.geometry;

import dev.osga.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A preconditioner D: a diagonal, or the user's metric. Norms of steps use D and norms of slopes
 * its inverse.
 */
public final class Scaling {
  // A single entry stands for all; the mask then turns any index into 0.
  private double[] inverse = {1};
  private int mask;
  private int version;
  private @Nullable Metric metric;

  /** Uses the metric if there is one, or else the diagonal of the loss's Hessian. */
  public Scaling(Geometry geometry, @Nullable Metric metric, double @Nullable [] diagonal) {
    this.metric = metric;
    if (metric != null) {
      inverse[0] = 1 / metric.typicalCurvature;
    } else if (diagonal != null) {
      double[] curvatures = new double[geometry.dimension];
      for (int i = 0; i < curvatures.length; i++) {
        curvatures[i] = diagonal[i] + geometry.l2(i);
      }
      adopt(curvatures);
    }
  }

  /** Takes over an array of curvatures. Those that are not usable get the smallest that is. */
  public void adopt(double[] curvatures) {
    double smallest = Double.POSITIVE_INFINITY;
    for (double curvature : curvatures) {
      smallest = curvature >= Double.MIN_NORMAL ? Math.min(smallest, curvature) : smallest;
    }
    if (smallest < Double.POSITIVE_INFINITY) {
      for (int i = 0; i < curvatures.length; i++) {
        boolean usable = curvatures[i] >= Double.MIN_NORMAL && Double.isFinite(curvatures[i]);
        curvatures[i] = 1 / (usable ? curvatures[i] : smallest);
      }
      inverse = curvatures;
      mask = -1;
      version++;
      metric = null;
    }
  }

  /** Returns a number that changes whenever D does. */
  public int version() {
    return version;
  }

  public boolean isIdentity() {
    return mask == 0 && metric == null;
  }

  /** Returns the user's metric, if D is that; {@link #inverse} is then only a rough guide. */
  public @Nullable Metric metric() {
    return metric;
  }

  public double inverse(int i) {
    return inverse[i & mask];
  }

  /** Multiplies v by {@code factor} times the inverse of D. */
  public void solve(double factor, double[] v) {
    if (metric != null) {
      metric.solve(factor, v);
    } else if (isIdentity()) {
      Vectors.scale(factor, v);
    } else {
      double[] weights = inverse;
      for (int i = 0; i < v.length; i++) {
        v[i] *= factor * weights[i];
      }
    }
  }

  public double slopeNorm(double[] slope) {
    if (mask == 0) {
      return metric != null ? metric.slopeNorm(slope) : Vectors.norm(slope);
    }
    double squares = 0;
    for (int i = 0; i < slope.length; i++) {
      squares += slope[i] * inverse[i] * slope[i];
    }
    return Math.sqrt(squares);
  }

  public double norm(double[] x) {
    if (mask == 0) {
      return metric != null ? metric.norm(x) : Vectors.norm(x);
    }
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      squares += x[i] / inverse[i] * x[i];
    }
    return Math.sqrt(squares);
  }

  public double distance(double[] a, double[] b) {
    if (mask == 0) {
      return metric != null ? metric.distance(a, b) : Vectors.distance(a, b);
    }
    double squares = 0;
    for (int i = 0; i < a.length; i++) {
      squares += (a[i] - b[i]) / inverse[i] * (a[i] - b[i]);
    }
    return Math.sqrt(squares);
  }
}
