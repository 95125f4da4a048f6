package dev.osga.prox.simplex;

import dev.osga.spi.ProxFunction;
import dev.osga.spi.VectorMath;
import dev.osga.spi.WeightedProjection;

/** The simplex without further bounds. */
final class PlainRegion extends SumRegion {
  private final boolean entropy;
  private final double[] scratch;

  PlainRegion(int dimension, double sum, boolean entropy) {
    super(dimension, sum);
    this.entropy = entropy;
    scratch = new double[dimension];
  }

  @Override
  public void project(double[] x) {
    VectorMath.projectOnSimplex(x, sum, scratch);
  }

  @Override
  public WeightedProjection weightedProjection() {
    return (x, scales) -> {
      VectorMath.projectOnSimplexWeighted(x, scales, null, sum);
      // Meeting the sum by a shift would wipe out tiny entries, which a factor keeps.
      double total = VectorMath.l1Norm(x);
      for (int i = 0; i < x.length && total > 0; i++) {
        x[i] = x[i] / total * sum;
      }
      project(x);
    };
  }

  @Override
  boolean meetsSum(double[] x, double share) {
    // No entry is negative, so one pass will do.
    return Math.abs(VectorMath.l1Norm(x) - sum) <= share * sum;
  }

  @Override
  double floor(int i) {
    return 0;
  }

  @Override
  double price(double[] h) {
    double least = h[0];
    for (double entry : h) {
      least = entry < least ? entry : least;
    }
    return least;
  }

  @Override
  ProxFunction bareProx(double[] center, double q0) {
    return entropy ? new EntropyProx(this, center, q0) : super.bareProx(center, q0);
  }

  @Override
  public double lower(int i) {
    return dimension() == 1 ? sum : 0;
  }

  @Override
  public double upper(int i) {
    return sum;
  }
}
