package dev.osga.internal.method;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;

/** Guesses half the squared distance from the start to a minimiser, in the units of x. */
public final class DefaultQ0 {
  /** A guess within this factor costs the loop few iterations, and 20 such steps span 1e40. */
  private static final double PROBE_FACTOR = 100;

  private static final int MAX_PROBES = 20;

  /** A value far from 0 may hold a constant, so it adds at most this factor to the start's size. */
  private static final double MOST_TRUST = 100;

  /** Q0 stays between this and its inverse, so that products with it are finite. */
  private static final double LARGEST = 1e250;

  private DefaultQ0() {}

  public static double guess(Problem problem, double[] subgradient) {
    Best best = problem.best();
    double size = Vectors.norm(best.start);
    double toZero = Math.abs(best.value) / Vectors.norm(subgradient);
    toZero = Double.isFinite(toZero) ? toZero : 0;
    double distance = size > 0 ? Math.max(size, Math.min(toZero, MOST_TRUST * size)) : toZero;
    double diameter = problem.geometry().diameter();
    if (distance > 0) {
      distance = diameter > 0 ? Math.min(distance, diameter) : distance;
    } else if (diameter > 0 && diameter < Geometry.FAR) {
      distance = diameter;
    } else {
      // Only the plain method depends on Q0 enough to pay evaluations for it.
      distance = problem.settings().builtInImprovers() ? 1 : probe(problem, subgradient);
    }
    return Math.max(1 / LARGEST, Math.min(LARGEST, 0.5 * distance * distance));
  }

  /** Returns about how far f falls downhill of a start whose point and value are both 0. */
  private static double probe(Problem problem, double[] subgradient) {
    double steepness = Vectors.norm(subgradient);
    double[] x = new double[subgradient.length];
    double[] slope = new double[x.length];
    double distance = 1;
    double factor = 0;
    for (int count = 0; count < MAX_PROBES && steepness > 0; count++) {
      Vectors.step(problem.best().start, -distance / steepness, subgradient, x);
      problem.geometry().project(x);
      boolean falling =
          Double.isFinite(problem.oracle().evaluate(x, slope)) && Vectors.dot(slope, x) < 0;
      if (count > 0 && falling != (factor > 1)) {
        return distance / Math.sqrt(factor);
      }
      factor = falling ? PROBE_FACTOR : 1 / PROBE_FACTOR;
      distance *= factor;
    }
    return 1;
  }
}
