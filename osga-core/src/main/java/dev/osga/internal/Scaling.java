package dev.osga.internal;

/** A diagonal preconditioner D. Norms of steps use D and norms of slopes its inverse. */
public final class Scaling {
  // A single 1 stands for the identity; the mask then turns any index into 0.
  private double[] inverse = {1};
  private int mask;

  Scaling(Problem problem) {
    double[] diagonal = problem.surrogate().diagonal();
    if (diagonal != null) {
      double[] curvatures = new double[problem.dimension()];
      for (int i = 0; i < curvatures.length; i++) {
        curvatures[i] = diagonal[i] + problem.geometry().l2(i);
      }
      adopt(curvatures);
    }
  }

  /** Takes over an array of curvatures. Those that are not usable get the smallest that is. */
  void adopt(double[] curvatures) {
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
    }
  }

  public boolean isIdentity() {
    return mask == 0;
  }

  public double inverse(int i) {
    return inverse[i & mask];
  }

  /** Multiplies a range of v by {@code factor} times the inverse of D. */
  public void solve(double factor, double[] v, int from, int to) {
    if (isIdentity()) {
      for (int i = from; i < to; i++) {
        v[i] *= factor;
      }
    } else {
      double[] weights = inverse;
      for (int i = from; i < to; i++) {
        v[i] *= factor * weights[i];
      }
    }
  }

  public double slopeNorm(double[] slope) {
    if (isIdentity()) {
      return Vectors.norm(slope);
    }
    double squares = 0;
    for (int i = 0; i < slope.length; i++) {
      squares += slope[i] * inverse[i] * slope[i];
    }
    return Math.sqrt(squares);
  }

  public double norm(double[] x) {
    if (isIdentity()) {
      return Vectors.norm(x);
    }
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      squares += x[i] / inverse[i] * x[i];
    }
    return Math.sqrt(squares);
  }

  public double distance(double[] a, double[] b) {
    if (isIdentity()) {
      return Vectors.distance(a, b);
    }
    double squares = 0;
    for (int i = 0; i < a.length; i++) {
      squares += (a[i] - b[i]) / inverse[i] * (a[i] - b[i]);
    }
    return Math.sqrt(squares);
  }
}
