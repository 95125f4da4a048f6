package dev.osga.models.term;

import dev.osga.models.fitting.rows.L1BallThreshold;
import java.util.Arrays;

/** The largest entry of {@code p - offsets}. Its multipliers lie in the unit simplex. */
public final class LargestEntry implements Atom {
  /**
   * With the top entry lifted this many widths above 0, projecting on the l1 ball is projecting on
   * the simplex: entries further down get no multiplier either way.
   */
  private static final double LIFT = 4;

  private final double[] offsets;

  public LargestEntry(double[] offsets) {
    this.offsets = offsets;
  }

  @Override
  public double exact(double[] p, double[] derivative) {
    int top = top(p);
    Arrays.fill(derivative, 0);
    derivative[top] = 1;
    return p[top] - offsets[top];
  }

  @Override
  public Sums smooth(double[] p, double[] centers, double width, double[] derivative) {
    int top = top(p);
    double largest = p[top] - offsets[top];
    if (!Double.isFinite(largest)) {
      return new Sums(largest, largest, largest);
    }
    L1BallThreshold ball =
        L1BallThreshold.find(
            LIFT,
            1,
            (trial, excess) -> {
              for (int i = 0; i < offsets.length; i++) {
                trial.addExcess(centers[i], lifted(p[i] - offsets[i] - largest, width), excess);
              }
            });
    double shortfall = 0;
    double moved = 0;
    for (int i = 0; i < offsets.length; i++) {
      double below = p[i] - offsets[i] - largest;
      double u = ball.multiplier(centers[i], lifted(below, width));
      shortfall += u * below;
      moved += (u - centers[i]) * (u - centers[i]);
      derivative[i] = u;
    }
    return new Sums(largest + (shortfall - 0.5 * width * moved), largest, largest + shortfall);
  }

  private static double lifted(double belowTop, double width) {
    return Math.max(0, LIFT + belowTop / width);
  }

  private int top(double[] p) {
    int top = 0;
    for (int i = 1; i < offsets.length; i++) {
      // Double.compare ranks NaN highest, so that it is reported and not skipped.
      if (Double.compare(p[i] - offsets[i], p[top] - offsets[top]) > 0) {
        top = i;
      }
    }
    return top;
  }

  @Override
  public double[] firstCenters() {
    double[] uniform = new double[offsets.length];
    Arrays.fill(uniform, 1.0 / offsets.length);
    return uniform;
  }

  @Override
  public double naturalWidth(double[] p) {
    int top = top(p);
    double sum = 0;
    for (int i = 0; i < offsets.length; i++) {
      sum += (p[top] - offsets[top]) - (p[i] - offsets[i]);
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
    addFaceHessian(derivative, width, hessian);
  }

  /** Adds the Hessian for multipliers that keep their signs, their zeros and their l1 norm. */
  static void addFaceHessian(double[] multipliers, double width, HessianSum hessian) {
    int active = 0;
    for (int i = 0; i < multipliers.length; i++) {
      if (multipliers[i] != 0) {
        hessian.include(i, 1).addSquare(1 / width);
        active++;
      }
    }
    for (int i = 0; i < multipliers.length; i++) {
      hessian.include(i, Math.signum(multipliers[i]));
    }
    hessian.addSquare(-1 / (width * active));
  }

  @Override
  public double floor() {
    return Double.NEGATIVE_INFINITY;
  }
}
