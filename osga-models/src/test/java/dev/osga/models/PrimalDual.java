package dev.osga.models;

import static dev.osga.models.RandomOperators.apply;

/**
 * Chambolle and Pock's method (2011) for a data fit plus total variation over [0, 1]: slow, but it
 * shares nothing with the solver or the terms. The camera's norm must be at most 1.
 */
final class PrimalDual {
  /** Below 1 / 3, as the squared norms of the two operators add up to at most 9. */
  private static final double STEP = 0.33;

  private final LinearOperator camera;
  private final double[] data;
  private final boolean absolute;
  private final LinearOperator gradient;
  private final double tv;
  private final boolean isotropic;

  PrimalDual(
      LinearOperator camera,
      double[] data,
      boolean absolute,
      LinearOperator gradient,
      double tv,
      boolean isotropic) {
    this.camera = camera;
    this.data = data;
    this.absolute = absolute;
    this.gradient = gradient;
    this.tv = tv;
    this.isotropic = isotropic;
  }

  double[] minimize(int iterations) {
    LinearOperator both = Operators.stack(camera, gradient);
    int pixels = both.columns();
    double[] x = new double[pixels];
    double[] ahead = new double[pixels];
    double[] slope = new double[pixels];
    double[] dual = new double[both.rows()];
    for (int iteration = 0; iteration < iterations; iteration++) {
      double[] product = apply(both, ahead);
      for (int i = 0; i < data.length; i++) {
        double moved = dual[i] + STEP * (product[i] - data[i]);
        dual[i] = absolute ? moved / Math.max(1, Math.abs(moved)) : moved / (1 + STEP);
      }
      for (int i = data.length; i < data.length + pixels; i++) {
        double across = dual[i] + STEP * product[i];
        double down = dual[i + pixels] + STEP * product[i + pixels];
        double length = Math.sqrt(across * across + down * down);
        dual[i] = across / Math.max(1, (isotropic ? length : Math.abs(across)) / tv);
        dual[i + pixels] = down / Math.max(1, (isotropic ? length : Math.abs(down)) / tv);
      }
      both.applyAdjoint(dual, slope);
      for (int i = 0; i < pixels; i++) {
        double next = Math.max(0, Math.min(1, x[i] - STEP * slope[i]));
        ahead[i] = 2 * next - x[i];
        x[i] = next;
      }
    }
    return x;
  }
}
