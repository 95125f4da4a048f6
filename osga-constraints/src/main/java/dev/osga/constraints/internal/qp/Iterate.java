package dev.osga.constraints.internal.qp;

import dev.osga.internal.Vectors;

/**
 * The unknowns of the interior-point method, or a change of them.
 *
 * @param x the point
 * @param y the multiplier of each activity that is an equation, and 0 for the others
 * @param slacks the distance from each side
 * @param duals the multiplier of each side
 */
@SuppressWarnings("ArrayRecordComponent")
record Iterate(double[] x, double[] y, double[] slacks, double[] duals) {
  /** The share of the way to the boundary that a step may go. */
  private static final double TO_BOUNDARY = 0.995;

  Iterate plus(double length, Iterate change) {
    Iterate sum = new Iterate(x.clone(), y.clone(), slacks.clone(), duals.clone());
    Vectors.add(length, change.x, sum.x);
    Vectors.add(length, change.y, sum.y);
    Vectors.add(length, change.slacks, sum.slacks);
    Vectors.add(length, change.duals, sum.duals);
    return sum;
  }

  double complementarity() {
    return Vectors.dot(slacks, duals);
  }

  /** Returns how much of a change keeps the slacks and duals safely positive. */
  double stepLength(Iterate change) {
    return Math.min(1, TO_BOUNDARY * room(change));
  }

  /** Returns the length of step at which a slack or dual reaches 0, perhaps infinite. */
  double room(Iterate change) {
    return Math.min(room(slacks, change.slacks), room(duals, change.duals));
  }

  private static double room(double[] positive, double[] change) {
    double room = Double.POSITIVE_INFINITY;
    for (int q = 0; q < positive.length; q++) {
      if (change[q] < 0 && positive[q] < -change[q] * room) {
        room = -positive[q] / change[q];
      }
    }
    return room;
  }
}
