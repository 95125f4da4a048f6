package dev.osga.prox.ball;

import dev.osga.spi.Face;
import dev.osga.spi.VectorMath;
import dev.osga.spi.WeightedProjection;
import org.jspecify.annotations.Nullable;

/**
 * The l1 ball of a positive radius. From outside, the magnitudes project on a simplex (Duchi,
 * Shalev-Shwartz, Singer and Chandra, 2008).
 */
final class L1Region extends BallRegion {
  private final double[] magnitudes;
  private final double[] scratch;

  L1Region(int dimension, double radius) {
    super(dimension, radius);
    magnitudes = new double[dimension];
    scratch = new double[dimension];
  }

  @Override
  double norm(double[] x) {
    return VectorMath.l1Norm(x);
  }

  @Override
  double dualNorm(double[] h) {
    double largest = 0;
    for (double entry : h) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  @Override
  public void project(double[] x) {
    project(x, null);
  }

  @Override
  public WeightedProjection weightedProjection() {
    return this::project;
  }

  private void project(double[] x, double @Nullable [] scales) {
    if (norm(x) <= radius) {
      return;
    }
    for (int i = 0; i < x.length; i++) {
      magnitudes[i] = Math.abs(x[i]);
    }
    if (scales != null) {
      VectorMath.projectOnSimplexWeighted(magnitudes, scales, null, radius);
    }
    VectorMath.projectOnSimplex(magnitudes, radius, scratch);
    for (int i = 0; i < x.length; i++) {
      x[i] = magnitudes[i] == 0 || x[i] == 0 ? 0 : Math.copySign(magnitudes[i], x[i]);
    }
    pullInside(x);
  }

  @Override
  public Face face() {
    return new L1Face(radius, scratch);
  }
}
