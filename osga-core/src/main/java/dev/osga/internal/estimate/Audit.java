package dev.osga.internal.estimate;

import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.problem.Reasons;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A few evaluations that test what the estimate or the proof takes on trust from a black box. */
public final class Audit {
  private static final double NUDGE = 1e-2;
  private static final double FADED = 1e-60;

  private final Problem problem;
  private final Best best;

  /** The largest slope seen along each coordinate, which reveals the coordinate's units. */
  private final double[] steepest;

  private double @Nullable [] point;
  private double fadedValue = Double.POSITIVE_INFINITY;

  public Audit(Problem problem) {
    this.problem = problem;
    best = problem.best();
    steepest = new double[problem.isBlackBox() ? problem.dimension() : 0];
  }

  public void observe(double[] slope) {
    for (int i = 0; i < steepest.length; i++) {
      steepest[i] = Math.max(steepest[i], Math.abs(slope[i]));
    }
  }

  /**
   * Steps downhill in each coordinate's own units, far enough to gain several tolerances if that
   * can be done. A variable in tiny units has a slope too small for any norm to notice.
   */
  public boolean findsHiddenDescent(double[] slope) {
    double gain = 0;
    for (int i = 0; i < steepest.length; i++) {
      gain += steepest[i] > 0 ? (slope[i] / steepest[i]) * (slope[i] / steepest[i]) : 0;
    }
    double allowed = problem.allowedGap() + (best.isNegligible() ? 4 * Math.abs(best.value) : 0);
    if (!(gain > 0 && allowed > 0)) {
      return false;
    }
    double[] x = point();
    double[] scratch = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double share = steepest[i] > 0 ? slope[i] / steepest[i] / steepest[i] : 0;
      x[i] = best.x[i] - 4 * allowed / gain * share;
    }
    double before = best.value;
    return before - valueAt(x, scratch) > 0.5 * allowed;
  }

  /** Returns curvatures in proportion to the coordinates' units. */
  public double[] curvatures() {
    double[] curvatures = steepest.clone();
    for (int i = 0; i < curvatures.length; i++) {
      curvatures[i] *= curvatures[i];
    }
    return curvatures;
  }

  /**
   * Looks on both sides of the best point along the coordinates that never had a slope. The solver
   * never moves there, so a subgradient left at 0 by mistake would go unnoticed.
   */
  public void checkSilentCoordinates() {
    int silent = 0;
    for (int i = 0; i < steepest.length; i++) {
      silent += steepest[i] == 0 ? 1 : 0;
    }
    if (silent == 0) {
      return;
    }
    double[] origin = best.x.clone();
    double[] slope = new double[origin.length];
    double[] scratch = new double[origin.length];
    double[] x = point();
    double value = problem.oracle().evaluate(origin, slope);
    double typical = Vectors.norm(origin) / Math.sqrt(origin.length);
    for (int side = -1; side <= 1 && Double.isFinite(value); side += 2) {
      SplittableRandom random = new SplittableRandom(0);
      for (int i = 0; i < x.length; i++) {
        double size = origin[i] != 0 ? origin[i] : typical > 0 ? typical : 1;
        x[i] = origin[i] + (steepest[i] == 0 ? side * NUDGE * size * random.nextDouble(0.5, 1) : 0);
      }
      double nearby = valueAt(x, scratch);
      problem.convexity().require(nearby, value + Vectors.dotFrom(slope, x, origin), x, slope);
    }
  }

  /**
   * Rounding ends a descent along an endless valley long before the point overflows. It shows as
   * walls so steep that the whole fall is lost in the rounding of their terms.
   */
  public void checkForEndlessValley() {
    if (!(best.value < -1e3 * Math.abs(best.startValue))
        || problem.surrogate().floor() > Double.NEGATIVE_INFINITY
        || problem.geometry().diameter() < Geometry.FAR) {
      return;
    }
    double[] x = point();
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < x.length; i++) {
      x[i] = best.x[i] * (1 + 1e-6 * random.nextDouble(-1, 1));
    }
    double rise = valueAt(x, new double[x.length]) - best.value;
    if (Double.isFinite(rise) && rise > 100 * best.fall()) {
      throw problem.budget().halt(Status.UNBOUNDED, Reasons.UNBOUNDED);
    }
  }

  /**
   * Ends a run whose value fades like the tail of an exponential, as when classes are separable.
   * Left alone, the slope would underflow to 0 and pass for a proof.
   */
  public void checkForEndlessDecay() {
    double value = best.value;
    if (!(value > 0 && value < FADED * best.fall() && value < FADED * fadedValue)) {
      return;
    }
    fadedValue = value;
    double[] x = point();
    Vectors.blend(best.start, 1e12, best.x, x);
    if (Vectors.isFinite(x) && problem.geometry().region.contains(x)) {
      Vectors.blend(best.start, 1.25, best.x, x);
      double beyond = valueAt(x, new double[x.length]);
      if (beyond > 0 && beyond < value) {
        throw problem.budget().halt(Status.NO_MINIMUM, Reasons.NO_MINIMUM);
      }
    }
  }

  private double valueAt(double[] x, double[] scratch) {
    if (!Vectors.isFinite(x)) {
      return Double.POSITIVE_INFINITY;
    }
    problem.geometry().project(x);
    return problem.oracle().value(x, scratch);
  }

  private double[] point() {
    if (point == null) {
      point = new double[problem.dimension()];
    }
    return point;
  }
}
