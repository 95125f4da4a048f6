package dev.osga.internal.geometry;

import dev.osga.internal.Vectors;
import dev.osga.spi.ProxFunction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The preconditioner B that a user gave as the prox function of a whole space. */
public final class Metric {
  /** Multiples of this overflow into a sequence with no pattern that a matrix would share. */
  private static final int GOLDEN_HASH = 0x9E3779B9;

  /** Norms that agree to this are the same but for rounding. */
  private static final double SAME_NORM = 1e-9;

  /** B along an arbitrary direction, for those who can only use a multiple of the identity. */
  public final double typicalCurvature;

  /** Centred at 0, so that its gradient is B v and its minimiser {@code -B^-1 h}. */
  private final ProxFunction prox;

  private final double[] scratch;

  private Metric(ProxFunction prox, double typicalCurvature) {
    this.prox = prox;
    this.typicalCurvature = typicalCurvature;
    scratch = new double[prox.center().length];
  }

  /**
   * Returns null if B is the identity, or constraints or kinks make it of no use. Overwrites the
   * probe.
   */
  public static @Nullable Metric of(Geometry geometry, ProxFunction prox, double[] probe) {
    if (!geometry.isPlain()) {
      return null;
    }
    double stretch = stretch(prox, probe);
    return stretch != 1
        ? new Metric(geometry.region.prox(new double[probe.length], 1), stretch * stretch)
        : null;
  }

  /** Returns the prox function's norm of an arbitrary vector over its length; 1 if Euclidean. */
  public static double stretch(ProxFunction prox, double[] probe) {
    for (int i = 0; i < probe.length; i++) {
      probe[i] = i * GOLDEN_HASH + 0.5;
    }
    double stretch = prox.norm(probe) / Vectors.norm(probe);
    return Math.abs(stretch - 1) > SAME_NORM ? stretch : 1;
  }

  /** Multiplies v by {@code factor} times the inverse of B. */
  public void solve(double factor, double[] v) {
    prox.minimize(v, 1, scratch);
    Vectors.copy(scratch, v);
    Vectors.scale(-factor, v);
  }

  /** Returns the entries of B. */
  public double[][] matrix() {
    double[][] matrix = new double[scratch.length][scratch.length];
    for (int i = 0; i < matrix.length; i++) {
      Arrays.fill(scratch, 0);
      scratch[i] = 1;
      prox.gradient(scratch, matrix[i]);
    }
    return matrix;
  }

  public double norm(double[] x) {
    return prox.norm(x);
  }

  public double distance(double[] a, double[] b) {
    Vectors.step(a, -1, b, scratch);
    return prox.norm(scratch);
  }

  public double slopeNorm(double[] slope) {
    prox.minimize(slope, 1, scratch);
    return Math.sqrt(Math.max(0, -Vectors.dot(slope, scratch)));
  }
}
