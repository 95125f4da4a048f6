package dev.osga.models;

import dev.osga.models.Loss.Sums;
import java.util.Arrays;

/** The largest absolute entry of {@code p - targets}. Its multipliers lie in the unit l1 ball. */
final class MaxNormPiece implements Piece {
  private static final Loss MAX = Loss.max();

  private final double[] targets;

  MaxNormPiece(double[] targets) {
    this.targets = targets;
  }

  @Override
  public double exact(double[] p, double[] derivative) {
    return MAX.sum(targets, p, derivative, 0, targets.length);
  }

  @Override
  public Sums smooth(double[] p, double[] centers, double width, double[] derivative) {
    return MAX.smooth(targets, p, centers, width, derivative, 0, targets.length);
  }

  @Override
  public double[] firstCenters() {
    return new double[targets.length];
  }

  @Override
  public double naturalWidth(double[] p) {
    double sum = 0;
    for (int i = 0; i < targets.length; i++) {
      sum += Math.abs(p[i] - targets[i]);
    }
    // At this width the multipliers spread over most rows.
    return sum / 2;
  }

  @Override
  public double typicalCurvature(double width) {
    return 1 / width;
  }

  @Override
  public void addHessian(
      double[] p, double[] centers, double width, double[] derivative, HessianSum hessian) {
    if (Arrays.stream(derivative).map(Math::abs).sum() > 1 - 1e-9) {
      LargestEntryPiece.addFaceHessian(derivative, width, hessian);
      return;
    }
    for (int i = 0; i < targets.length; i++) {
      hessian.include(i, 1).addSquare(1 / width);
    }
  }
}
