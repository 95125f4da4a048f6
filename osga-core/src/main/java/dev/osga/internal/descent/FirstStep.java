package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.problem.ProblemView;

/** Guesses a step before any curvature is known, in a way that is free of units. */
final class FirstStep {
  /** As a share of the point: long enough to change its last three digits. */
  private static final double SHORTEST = 1e3 * Vectors.EPSILON;

  private FirstStep() {}

  /** Returns the multiple of the preconditioned slope to step by. */
  static double scale(ProblemView problem, Scaling scaling, Sample at, double[] slope) {
    if (!scaling.isIdentity() && scaling.metric() == null && !problem.isBlackBox()) {
      return 1;
    }
    double steepness = scaling.slopeNorm(slope);
    if (!(steepness > 0)) {
      return 1;
    }
    double size = scaling.norm(at.x);
    double toZero = 2 * Math.abs(at.merit) / steepness;
    double length = size > 0 && toZero > 0 ? Math.min(size, toZero) : Math.max(size, toZero);
    if (scaling.isIdentity()) {
      double diameter = problem.geometry().diameter();
      length = length > 0 ? Math.min(length, diameter) : Math.min(1, diameter);
    }
    length = Math.max(length, SHORTEST * size);
    return (length > 0 && Double.isFinite(length) ? length : 1) / steepness;
  }
}
