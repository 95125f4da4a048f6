package dev.osga.models.term;

import dev.osga.internal.Vectors;
import dev.osga.models.fitting.rows.L1BallThreshold;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The largest entry of {@code p - offsets}, whose multipliers lie in the unit simplex, or the
 * largest absolute entry, whose multipliers lie in the unit l1 ball.
 */
public final class LargestEntry implements Atom {
  /**
   * With the top entry lifted this many widths above 0, projecting on the l1 ball is projecting on
   * the simplex: entries further down get no multiplier either way.
   */
  private static final double LIFT = 4;

  /** Multipliers whose l1 norm is this close to 1 lie on the ball's surface, up to rounding. */
  private static final double ON_SURFACE = 1e-9;

  private final double[] offsets;
  private final boolean absolute;

  public LargestEntry(double[] offsets, boolean absolute) {
    this.offsets = offsets;
    this.absolute = absolute;
  }

  @Override
  public double exact(double[] p, double[] derivative) {
    int top = top(p);
    Arrays.fill(derivative, 0);
    derivative[top] = absolute ? Math.signum(p[top] - offsets[top]) : 1;
    return entry(p, top);
  }

  @Override
  public Sums smooth(double[] p, double[] centers, double width, double[] derivative) {
    double largest = entry(p, top(p));
    if (!Double.isFinite(largest)) {
      double value = absolute ? Double.POSITIVE_INFINITY : largest;
      return new Sums(value, value, value);
    }
    // Multipliers that sum to 1 let the entries be measured from the top, which keeps their digits.
    double base = absolute ? 0 : largest;
    DoubleUnaryOperator lifted = z -> absolute ? z : Math.max(0, LIFT + z / width);
    L1BallThreshold ball =
        L1BallThreshold.find(
            absolute ? largest : LIFT,
            absolute ? width : 1,
            trial -> {
              double[] excess = new double[2];
              for (int i = 0; i < offsets.length; i++) {
                trial.addExcess(centers[i], lifted.applyAsDouble(p[i] - offsets[i] - base), excess);
              }
              return excess;
            });
    double cut = 0;
    double moved = 0;
    for (int i = 0; i < offsets.length; i++) {
      double z = p[i] - offsets[i] - base;
      double u = ball.multiplier(centers[i], lifted.applyAsDouble(z));
      cut += u * z;
      moved += (u - centers[i]) * (u - centers[i]);
      derivative[i] = u;
    }
    return new Sums(base + (cut - 0.5 * width * moved), largest, base + cut);
  }

  private double entry(double[] p, int i) {
    return absolute ? Math.abs(p[i] - offsets[i]) : p[i] - offsets[i];
  }

  private int top(double[] p) {
    int top = 0;
    for (int i = 1; i < offsets.length; i++) {
      // Double.compare ranks NaN highest, so that it is reported and not skipped.
      if (Double.compare(entry(p, i), entry(p, top)) > 0) {
        top = i;
      }
    }
    return top;
  }

  @Override
  public double[] firstCenters() {
    return Vectors.filled(offsets.length, absolute ? 0 : 1.0 / offsets.length);
  }

  @Override
  public double naturalWidth(double[] p) {
    double base = absolute ? 0 : entry(p, top(p));
    double sum = 0;
    for (int i = 0; i < offsets.length; i++) {
      sum += Math.abs(p[i] - offsets[i] - base);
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
    if (!absolute || VectorMath.l1Norm(derivative) > 1 - ON_SURFACE) {
      addFaceHessian(derivative, width, hessian);
      return;
    }
    for (int i = 0; i < offsets.length; i++) {
      hessian.include(i, 1).addSquare(1 / width);
    }
  }

  /** Adds the Hessian for multipliers that keep their signs, their zeros and their l1 norm. */
  private static void addFaceHessian(double[] multipliers, double width, HessianSum hessian) {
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
    return absolute ? 0 : Double.NEGATIVE_INFINITY;
  }
}
