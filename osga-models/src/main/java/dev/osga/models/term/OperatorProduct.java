package dev.osga.models.term;

import dev.osga.internal.Vectors;
import dev.osga.models.LinearOperator;

/**
 * An operator's product at the last point, and at the origin of a line search. From those two,
 * linearity gives the product anywhere on the line.
 */
final class OperatorProduct {
  private final LinearOperator operator;
  private double[] last;
  private double[] origin; // The same array as last until the point moves after a mark.
  private double[] unused = {};
  private boolean marked;

  OperatorProduct(LinearOperator operator) {
    this.operator = operator;
    this.last = new double[operator.rows()];
    this.origin = last;
  }

  double[] values() {
    return last;
  }

  void moveTo(double[] x) {
    if (marked && origin == last) {
      last = unused.length > 0 ? unused : new double[origin.length];
    }
    operator.apply(x, last);
  }

  void markOrigin() {
    if (origin != last) {
      unused = origin;
      origin = last;
    }
    marked = true;
  }

  /** Moves to {@code origin + ratio * (last - origin)}, unless a product has overflowed. */
  void moveOnLine(double ratio, double[] x) {
    Vectors.blend(origin, ratio, last, last);
    if (!Vectors.isFinite(last)) {
      moveTo(x);
    }
  }
}
