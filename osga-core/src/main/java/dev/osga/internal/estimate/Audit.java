package dev.osga.internal.estimate;

import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.problem.Reasons;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A few evaluations that test what the estimate or the proof takes on trust from a black box. */
public final class Audit {
  /** A probe's share of a coordinate's size; shorter where curvature could hide a wrong slope. */
  private static final double NUDGE = 1e-2;

  private static final double NUDGE_AGAINST_A_SLOPE = 1e-4;

  /** The tolerances that a step in the coordinates' own units sets out to gain. */
  private static final double AIM = 4;

  /** A value this many times as large as at the start may be falling for ever. */
  private static final double LONG_FALL = 1e3;

  /**
   * Walls are sheer if {@code f(x (1 + JOLT u)) - f(x) > SHEER * fall} for a random u in [-1, 1].
   */
  private static final double JOLT = 1e-6;

  private static final double SHEER = 100;

  /**
   * A value that is this share of the fall is far below any rounding, and yet far from underflow.
   */
  private static final double FADED = 1e-60;

  /** How far along the ray from the start to look for a still lower value. */
  private static final double BEYOND = 1.25;

  /** A coordinate heading for 0 shrinks at least as this power of the value: a quartic's, or so. */
  private static final double VANISHING = 0.2;

  /** Zeros are tried again once the value has fallen to this share. */
  private static final double RETRY = 1e-3;

  private final Problem problem;
  private final Best best;

  /** The largest slope seen along each coordinate, which reveals the coordinate's units. */
  private final double[] steepest;

  private double @Nullable [] point;
  private double valueAtSnap = Double.POSITIVE_INFINITY;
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

  /** Returns whether each entry of a slope is at most this share of the steepest seen there. */
  boolean hasSettled(double[] slope, double share) {
    return IntStream.range(0, steepest.length)
        .allMatch(i -> steepest[i] == 0 || Math.abs(slope[i]) <= share * steepest[i]);
  }

  /**
   * Tries 0 for the coordinates that vanish with the value. Rounding never ends such a descent, and
   * no value on the way shows that a smaller term is not waiting at its end.
   */
  public void tryExactZeros() {
    if (best.value == 0 || !best.isNegligible() || !(Math.abs(best.value) < RETRY * valueAtSnap)) {
      return;
    }
    valueAtSnap = Math.abs(best.value);
    double least =
        Math.pow(valueAtSnap / best.fall(), VANISHING) * Vectors.distance(best.x, best.start);
    double[] x = point();
    Arrays.setAll(x, i -> Math.abs(best.x[i]) <= least ? 0 : best.x[i]);
    if (!Arrays.equals(x, best.x)) {
      valueAt(x, new double[x.length]);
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
    double allowed = problem.allowedGap() + (best.isNegligible() ? AIM * Math.abs(best.value) : 0);
    if (!(gain > 0 && allowed > 0) || AIM * allowed / Math.sqrt(gain) > rangeInOwnUnits()) {
      return false;
    }
    double[] x = point();
    double[] scratch = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double share = steepest[i] > 0 ? slope[i] / steepest[i] / steepest[i] : 0;
      x[i] = best.x[i] - AIM * allowed / gain * share;
    }
    double before = best.value;
    double after = valueAt(x, scratch);
    return before - after - problem.oracle().lastStanding().price() > 0.5 * allowed;
  }

  /** Returns how much f could change within the reach. A longer probe has no reason to be made. */
  private double rangeInOwnUnits() {
    double range = best.fall() + Math.abs(best.value);
    for (int i = 0; i < steepest.length; i++) {
      range += steepest[i] * Math.max(Math.abs(best.x[i]), Math.abs(best.start[i]));
    }
    return range;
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
   * Looks on both sides of the best point along the coordinates that the run never moved: those
   * that had no slope, or one that held them at a bound. A mistake there would go unnoticed.
   */
  public void checkUntriedCoordinates() {
    if (IntStream.range(0, steepest.length).noneMatch(this::isUntried)) {
      return;
    }
    int n = steepest.length;
    Sample origin = new Sample(n);
    Vectors.copy(best.x, origin.x);
    problem.oracle().sample(origin);
    Sample nearby = new Sample(n);
    double typical = Vectors.norm(origin.x) / Math.sqrt(n);
    boolean[] untried = new boolean[n];
    for (int i = 0; i < n; i++) {
      untried[i] = isUntried(i);
    }
    for (int side = -1; side <= 1 && Double.isFinite(origin.value); side += 2) {
      SplittableRandom random = new SplittableRandom(0);
      for (int i = 0; i < n; i++) {
        double size = origin.x[i] != 0 ? Math.abs(origin.x[i]) : typical > 0 ? typical : 1;
        double nudge = !untried[i] ? 0 : steepest[i] == 0 ? NUDGE : NUDGE_AGAINST_A_SLOPE;
        nearby.x[i] = origin.x[i] + side * nudge * size * random.nextDouble(0.5, 1);
      }
      problem.geometry().project(nearby.x);
      if (!Arrays.equals(nearby.x, origin.x)) {
        compare(origin, nearby);
      }
    }
  }

  private boolean isUntried(int i) {
    boolean held = best.value == best.startValue || problem.geometry().isAtBound(i, best.x[i]);
    return steepest[i] == 0 || (held && best.x[i] == best.start[i]);
  }

  private void compare(Sample origin, Sample nearby) {
    problem.oracle().sample(nearby);
    if (Double.isFinite(nearby.value)) {
      problem.convexity().requireBoth(origin, nearby);
    }
  }

  /**
   * Rounding ends a descent along an endless valley long before the point overflows. It shows as
   * walls so steep that the whole fall is lost in the rounding of their terms.
   */
  public void checkForEndlessValley() {
    if (!(best.value < -LONG_FALL * Math.abs(best.startValue))
        || problem.oracle().isLostAtStart(best.fall())
        || problem.surrogate().floor() > Double.NEGATIVE_INFINITY
        || problem.geometry().diameter() < Geometry.FAR) {
      return;
    }
    double[] x = point();
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < x.length; i++) {
      x[i] = best.x[i] * (1 + JOLT * random.nextDouble(-1, 1));
    }
    double rise = valueAt(x, new double[x.length]) - best.value;
    if (Double.isFinite(rise) && rise > SHEER * best.fall()) {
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
    Vectors.blend(best.start, Geometry.ENDLESS, best.x, x);
    if (problem.oracle().isFeasible(x)) {
      Vectors.blend(best.start, BEYOND, best.x, x);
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
