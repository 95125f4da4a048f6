package dev.osga.constraints.internal.sqp;

import dev.osga.internal.Vectors;

/**
 * The diagonal from which the BFGS matrix grows.
 *
 * <p>In general it is the diagonal of the BFGS update of the last one, after scaling (Gilbert and
 * Lemarechal, 1989). While the slopes move in step with their own coordinates alone, as in a
 * separable function, it is the ratio of the two, which is then nearly exact.
 */
final class DiagonalCurvature {
  /** The weight of a pair in the ratios falls by this factor with each newer one. */
  private static final double DECAY = 0.7;

  /** The squared correlation of slope and coordinate above which the ratio is believed. */
  private static final double SEPARABLE = 0.9;

  /** The share of the curved coordinates that must pass that test, as some do by chance. */
  private static final double MOST = 0.8;

  /** Keeps an entry positive after a step along its coordinate alone. */
  private static final double LEAST_KEPT = 1e-8;

  private static final double SOFTENING = 0.1;

  private final double[] general;

  // Weighted sums of products of a coordinate's steps s and its changes of slope y.
  private final double[] ss;
  private final double[] sy;
  private final double[] yy;
  private int updates;

  DiagonalCurvature(int dimension) {
    general = new double[dimension];
    ss = new double[dimension];
    sy = new double[dimension];
    yy = new double[dimension];
  }

  void update(double[] s, double[] y, double curvature) {
    updates++;
    double squares = Vectors.dot(y, y);
    double inverseCurvature = 0;
    double expected = 0;
    for (int j = 0; j < s.length; j++) {
      if (y[j] != 0) {
        general[j] = general[j] > 0 ? general[j] : squares / curvature;
        inverseCurvature += y[j] * y[j] / general[j];
      }
      expected += general[j] * s[j] * s[j];
    }
    double scale = inverseCurvature / curvature;
    for (int j = 0; j < s.length; j++) {
      double kept = Math.max(LEAST_KEPT, 1 - general[j] * s[j] * s[j] / expected);
      general[j] = scale * general[j] * kept + y[j] * y[j] / curvature;
      ss[j] = DECAY * ss[j] + s[j] * s[j] / curvature;
      sy[j] = DECAY * sy[j] + s[j] * y[j] / curvature;
      yy[j] = DECAY * yy[j] + y[j] * y[j] / curvature;
    }
  }

  /** Lowers the diagonal after a step that met no curvature. */
  void soften() {
    for (int j = 0; j < general.length; j++) {
      general[j] *= SOFTENING;
      sy[j] *= SOFTENING;
      yy[j] *= SOFTENING * SOFTENING;
    }
  }

  double[] entries() {
    double[] entries = general.clone();
    if (isSeparable()) {
      for (int j = 0; j < entries.length; j++) {
        entries[j] = sy[j] > 0 ? Math.sqrt(yy[j] / ss[j]) : entries[j];
      }
    }
    return entries;
  }

  private boolean isSeparable() {
    int curved = 0;
    int correlated = 0;
    for (int j = 0; j < general.length; j++) {
      curved += yy[j] > 0 ? 1 : 0;
      correlated += sy[j] > 0 && sy[j] * sy[j] > SEPARABLE * ss[j] * yy[j] ? 1 : 0;
    }
    // One pair is always correlated with itself.
    return updates > 1 && correlated >= MOST * curved;
  }
}
