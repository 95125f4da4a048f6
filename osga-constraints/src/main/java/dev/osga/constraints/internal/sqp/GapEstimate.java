package dev.osga.constraints.internal.sqp;

import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.qp.LagrangianCut;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.constraints.internal.run.Run;
import dev.osga.constraints.internal.run.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates how far a value lies above the minimum where there is no proof: by how far a cut of the
 * Lagrangian falls when each coordinate moves by its own size, or by that of a typical one.
 *
 * <p>It reads only cuts, so a poor model of the curvature cannot mislead it.
 */
final class GapEstimate {
  /** A slope has settled once it is this small beside its terms, or beside what it once was. */
  private static final double SETTLED = 1e-3;

  /** Near the origin a point has no size, so this share of the largest one yet stands in. */
  private static final double LEAST_REACH = 1e-6;

  /** A value counts as 0 if a relative change of this size in x can change it by as much. */
  private static final double ZERO = 1e-13;

  /** A tiny start says nothing of the scale: the first slope must fall this far over the reach. */
  private static final double FEWEST_TOLERANCES = 100;

  /** The length of a probe, as a share of the reach. */
  private static final double PROBE = 1e-3;

  private final Run run;
  private final double[] steepest;
  private final double leastSize;
  private double largestSize;

  // The last probe of the curvature, and where it was made.
  private double bend;
  private double @Nullable [] probed;

  GapEstimate(Run run, Polyhedron polyhedron, Sample first) {
    this.run = run;
    double length = run.allowedGap(first.value()) / polyhedron.steepnessOf(first.gradient());
    leastSize = length < 1 ? Math.min(1, FEWEST_TOLERANCES * length) : 0;
    steepest = new double[run.start().x().length];
  }

  /** Takes note of an evaluated point. */
  void observe(Polyhedron polyhedron, Sample sample) {
    largestSize = Math.max(largestSize, polyhedron.sizeOf(sample.x()));
    for (int j = 0; j < steepest.length; j++) {
      steepest[j] = Math.max(steepest[j], Math.abs(sample.gradient()[j]));
    }
  }

  /** Returns how far each coordinate may be from the minimum. */
  double[] reach(Polyhedron polyhedron, double[] x) {
    double size = Math.max(polyhedron.sizeOf(x), LEAST_REACH * largestSize);
    size = size > 0 ? Math.max(size, leastSize) : 1;
    double[] reach = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      reach[j] = Math.max(Math.abs(x[j]), size * polyhedron.units[j]);
    }
    return reach;
  }

  /** Returns the accepted gap. No relative tolerance can be met at 0, so rounding is accepted. */
  double allowed(Sample sample, double[] reach) {
    double size = Math.abs(sample.value());
    double rounding = ZERO * Vectors.absDot(steepest, reach);
    if (size <= rounding) {
      // At a smooth minimum of 0 the slope vanishes too, so its rate of change gives the scale.
      double local = Math.max(Vectors.absDot(sample.gradient(), reach), bend(sample, reach));
      rounding = Math.min(rounding, ZERO * local);
    }
    return Math.max(run.allowedGap(sample.value()), size <= rounding ? rounding : 0);
  }

  /** Returns how much the objective would curve over the reach, from a call nearby. */
  private double bend(Sample sample, double[] reach) {
    double[] x = sample.x();
    double[] last = probed;
    if (last == null
        || IntStream.range(0, x.length)
            .anyMatch(j -> Math.abs(x[j] - last[j]) > PROBE * reach[j])) {
      double[] nearby = new double[x.length];
      // Uneven steps, since a function is often flat along (1, ..., 1).
      Arrays.setAll(nearby, j -> x[j] + PROBE * reach[j] * Math.cos(j));
      Sample probe = run.evaluate(run.set().at(run.set().project(nearby)));
      double[] change = Vectors.difference(probe.gradient(), sample.gradient());
      bend = probe.isFinite() ? Vectors.absDot(change, reach) / PROBE : 0;
      probed = x;
    }
    return bend;
  }

  /** Returns the fall of the cut within the reach. */
  double fall(LagrangianCut cut, double[] reach) {
    double fall = cut.absSlackness();
    for (int j = 0; j < reach.length; j++) {
      fall += Math.abs(cut.slope(j)) * Math.min(cut.room(j), reach[j]);
    }
    return fall;
  }

  /**
   * Returns the fall of the cut along coordinates whose slope has not settled, however far they can
   * go. A variable in very small units has a slight slope and a long way to go.
   */
  double unsettledFall(LagrangianCut cut) {
    double fall = 0;
    for (int j = 0; j < steepest.length; j++) {
      double slope = Math.abs(cut.slope(j));
      if (steepest[j] > 0 && slope > SETTLED * Math.max(steepest[j], cut.slopeTerms(j))) {
        fall += slope * cut.room(j);
      }
    }
    return fall;
  }
}
