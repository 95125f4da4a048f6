package dev.osga.models.term;

import dev.osga.models.fitting.rows.L1BallThreshold;
import java.util.Arrays;

/** The largest absolute entry of {@code p - targets}. Its multipliers lie in the unit l1 ball. */
public final class MaxNorm implements Atom {
  /** Multipliers whose l1 norm is this close to 1 lie on the ball's surface, up to rounding. */
  private static final double ON_SURFACE = 1e-9;

  private final double[] targets;

  public MaxNorm(double[] targets) {
    this.targets = targets;
  }

  @Override
  public double exact(double[] p, double[] derivative) {
    int worst = 0;
    for (int i = 1; i < targets.length; i++) {
      if (Math.abs(p[i] - targets[i]) > Math.abs(p[worst] - targets[worst])) {
        worst = i;
      }
    }
    Arrays.fill(derivative, 0);
    derivative[worst] = Math.signum(p[worst] - targets[worst]);
    return Math.abs(p[worst] - targets[worst]);
  }

  @Override
  public Sums smooth(double[] p, double[] centers, double width, double[] derivative) {
    double largest = 0;
    for (int i = 0; i < targets.length; i++) {
      largest = Math.max(largest, Math.abs(p[i] - targets[i]));
    }
    if (!Double.isFinite(largest)) {
      return new Sums(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    L1BallThreshold ball =
        L1BallThreshold.find(
            largest,
            width,
            (trial, excess) -> {
              for (int i = 0; i < targets.length; i++) {
                trial.addExcess(centers[i], p[i] - targets[i], excess);
              }
            });
    double cut = 0;
    double moved = 0;
    for (int i = 0; i < targets.length; i++) {
      double residual = p[i] - targets[i];
      double u = ball.multiplier(centers[i], residual);
      cut += u * residual;
      moved += (u - centers[i]) * (u - centers[i]);
      derivative[i] = u;
    }
    return new Sums(cut - 0.5 * width * moved, largest, cut);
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
    if (Arrays.stream(derivative).map(Math::abs).sum() > 1 - ON_SURFACE) {
      LargestEntry.addFaceHessian(derivative, width, hessian);
      return;
    }
    for (int i = 0; i < targets.length; i++) {
      hessian.include(i, 1).addSquare(1 / width);
    }
  }
}
