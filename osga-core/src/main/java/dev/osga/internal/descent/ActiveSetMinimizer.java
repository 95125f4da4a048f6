package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;

/**
 * The exact minimiser for bounds and l1, by a primal active-set method (Nocedal and Wright,
 * Numerical Optimization, 2006, section 16.5). The free variables come first in the factor's order,
 * so holding or freeing one costs O(n^2).
 */
final class ActiveSetMinimizer implements ModelMinimizer {
  /** A cap on the changes of the active set, in units of n^2. Every one of them descends. */
  private static final double MAX_WORK = 3e8;

  /** Whatever the work allows, a few changes are made, and at most so many for each variable. */
  private static final int LEAST_CHANGES = 50;

  private static final int CHANGES_PER_VARIABLE = 10;

  private final Geometry geometry;
  private final double[] slope;
  private final double[] step;
  private final double[] curvatures;

  /** The side of 0 on which each free variable moves. */
  private final double[] sides;

  private int free;

  ActiveSetMinimizer(Geometry geometry) {
    this.geometry = geometry;
    int n = geometry.dimension;
    slope = new double[n];
    step = new double[n];
    curvatures = new double[n];
    sides = new double[n];
    free = n;
  }

  @Override
  public void minimize(FactoredHessian matrix, Sample at, double[] z) {
    int n = z.length;
    Vectors.copy(at.x, z);
    Vectors.copy(at.slope, slope);
    if (geometry.isPlain()) {
      matrix.solve(n, slope);
      Vectors.add(-1, slope, z);
      return;
    }
    sortFreeFirst(matrix, z);
    matrix.diagonal(curvatures);
    int freed = -1;
    double freedFrom = 0;
    double changes =
        Math.min(CHANGES_PER_VARIABLE * (n + 2), Math.max(LEAST_CHANGES, MAX_WORK / n / n));
    for (int change = 0; change < changes; change++) {
      int blocking = descend(matrix, z);
      if (blocking >= 0) {
        boolean bounced = matrix.order[blocking] == freed && z[freed] == freedFrom;
        matrix.move(blocking, --free);
        if (bounced) {
          // Only rounding sends a variable straight back to where it was freed from.
          return;
        }
        freed = -1;
      } else {
        int position = mostEagerHeld(matrix, z);
        if (position < 0) {
          return;
        }
        freed = matrix.order[position];
        double downhill = -geometry.freeSlope(freed, z[freed], slope[freed]);
        sides[freed] = Math.signum(z[freed] != 0 ? z[freed] : downhill);
        freedFrom = z[freed];
        matrix.move(position, free++);
      }
    }
  }

  private void sortFreeFirst(FactoredHessian matrix, double[] z) {
    free = 0;
    for (int position = 0; position < z.length; position++) {
      int i = matrix.order[position];
      sides[i] = Math.signum(z[i]);
      if (z[i] > geometry.lower(i)
          && z[i] < geometry.upper(i)
          && (z[i] != 0 || geometry.l1(i) == 0)) {
        matrix.move(position, free++);
      }
    }
  }

  /** Moves towards the minimiser on the free variables; returns the position that blocks, or -1. */
  private int descend(FactoredHessian matrix, double[] z) {
    for (int i = 0; i < z.length; i++) {
      step[i] = -(slope[i] + geometry.l1(i) * sides[i]);
    }
    matrix.solve(free, step);
    double length = 1;
    int blocking = -1;
    for (int position = 0; position < free; position++) {
      int i = matrix.order[position];
      double room = step[i] == 0 ? 1 : (stop(i) - z[i]) / step[i];
      if (room < length) {
        length = Math.max(0, room);
        blocking = position;
      }
    }
    for (int position = 0; position < free; position++) {
      int i = matrix.order[position];
      double moved = z[i] + length * step[i];
      boolean reached = step[i] > 0 ? moved >= stop(i) : step[i] < 0 && moved <= stop(i);
      z[i] = position == blocking || reached ? stop(i) : moved;
    }
    matrix.multiply(step, step);
    Vectors.add(length, step, slope);
    return blocking;
  }

  /** Returns the first bound or kink that variable i meets along its step. */
  private double stop(int i) {
    boolean kinkAhead = geometry.l1(i) > 0 && sides[i] * Math.signum(step[i]) < 0;
    return step[i] > 0
        ? kinkAhead ? Math.min(0, geometry.upper(i)) : geometry.upper(i)
        : kinkAhead ? Math.max(0, geometry.lower(i)) : geometry.lower(i);
  }

  private int mostEagerHeld(FactoredHessian matrix, double[] z) {
    int best = -1;
    double bestGain = 0;
    for (int position = free; position < z.length; position++) {
      int i = matrix.order[position];
      double downhill = geometry.freeSlope(i, z[i], slope[i]);
      double gain = downhill / curvatures[i] * downhill;
      if (gain > bestGain) {
        bestGain = gain;
        best = position;
      }
    }
    return best;
  }
}
