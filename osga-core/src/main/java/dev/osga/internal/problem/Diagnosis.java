package dev.osga.internal.problem;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Decides what kind of function a black box is, from what the run has seen of it. On short steps a
 * smooth function is a parabola of bounded curvature. A few kinks show as steps that are not. Many
 * kinks add up to something like a parabola, but between them the function has no curvature at all.
 */
public final class Diagnosis {
  /** The first steps are long, and show how curved a smooth function would be. */
  private static final int STEPS_THAT_SET_THE_CURVATURE = 5;

  /** A step with this many times their curvature has crossed a kink, unless it is a parabola. */
  private static final double CURVATURE_OF_A_KINK = 30;

  private static final double SKEW_OF_A_PARABOLA = 1e-3;

  /** A kink lies anywhere along a step, which gives this skew on average. */
  private static final double SKEW_OF_A_KINK = 0.25;

  /** Smooth functions take an odd step too, so the skew is averaged over about so many. */
  private static final int STEPS_REMEMBERED = 10;

  private static final double KINKED_MEAN_SKEW = 0.1;

  /** The first step after which to look between the kinks. Each look triples the wait. */
  private static final int FIRST_PROBE = 4;

  /** A smooth function's skew fades as its steps shrink: this, over the steps squared, is a lot. */
  private static final double SKEW_WORTH_A_PROBE = 0.3;

  /** The probe's share of the step: too short to cross a kink, long enough to outweigh rounding. */
  private static final double PROBE_LENGTH = 1e-5;

  /** Curvature that is below this share of the whole step's lies in kinks. */
  private static final double HOLLOW = 1e-3;

  /** A coordinate is near a bound at this share of the distance at which it started. */
  private static final double NEAR_A_BOUND = 1e-6;

  public static final int EVALUATIONS_OF_A_REVIEW = 2;

  private final ProblemView problem;
  private int steps;
  private long nextProbe = FIRST_PROBE;
  private double earlyCurvature;
  private double meanSkew;
  private boolean kinked;
  private boolean polyhedral;
  private boolean steep;
  private boolean constrained;
  private long nextReview;

  public Diagnosis(ProblemView problem) {
    this.problem = problem;
  }

  /** Begins again, on the steps of the Lagrangian, whose constraints may have kinks too. */
  public void restartWithConstraints() {
    constrained = true;
    kinked = false;
    polyhedral = false;
    steps = 0;
    nextProbe = 0;
    earlyCurvature = 0;
    meanSkew = 0;
  }

  /**
   * Learns how f behaved along a step.
   *
   * @param curvature the change in slope over the length of the step
   * @param skew 0 on a parabola, up to 1/2 if the slope changed only at one end
   */
  public void observeStep(Sample from, Sample to, double curvature, double skew) {
    if (kinked || (!constrained && (isSteepAtBounds() || !problem.isBlackBox()))) {
      return;
    }
    if (++steps <= STEPS_THAT_SET_THE_CURVATURE) {
      earlyCurvature = Math.max(earlyCurvature, curvature);
    } else {
      boolean sharp = curvature > CURVATURE_OF_A_KINK * earlyCurvature && skew > SKEW_OF_A_PARABOLA;
      meanSkew += (Math.max(sharp ? SKEW_OF_A_KINK : 0, skew) - meanSkew) / STEPS_REMEMBERED;
      kinked = meanSkew > KINKED_MEAN_SKEW;
    }
    if (kinked
        || (steps >= nextProbe
            && skew * Math.pow(Math.max(steps, FIRST_PROBE), 2) > SKEW_WORTH_A_PROBE)) {
      nextProbe = 3L * steps;
      double between = curvatureAtEnd(from, to);
      kinked |= between < HOLLOW * curvature;
      polyhedral = kinked && between == 0;
    }
  }

  private double curvatureAtEnd(Sample from, Sample to) {
    Sample probe = new Sample(to.x.length);
    double share = PROBE_LENGTH * Vectors.distance(from.x, to.x) / Vectors.norm(to.slope);
    Vectors.step(to.x, Double.isFinite(share) ? -share : 0, to.slope, probe.x);
    problem.geometry().project(probe.x);
    double length = Vectors.distance(probe.x, to.x);
    if (length <= Vectors.ROUNDING * Vectors.norm(to.x)) {
      return Double.POSITIVE_INFINITY;
    }
    problem.oracle().sample(probe);
    if (!Double.isFinite(probe.value)) {
      return Double.POSITIVE_INFINITY;
    }
    probe.standing.addSlope(1, probe.slope);
    to.standing.addSlope(-1, probe.slope);
    for (int i = 0; i < probe.x.length; i++) {
      // The penalty's curvature is known, and says nothing about the loss.
      double change =
          probe.slope[i] - to.slope[i] - problem.geometry().l2(i) * (probe.x[i] - to.x[i]);
      double size = Math.abs(to.slope[i]) + problem.geometry().l2(i) * Math.abs(to.x[i]);
      probe.slope[i] = Math.abs(change) > Vectors.FEW_ROUNDINGS * size ? change : 0;
    }
    return Vectors.norm(probe.slope) / length;
  }

  /** Looks now and then whether what passes for kinks is a slope that grows at the bounds. */
  public void review() {
    if (kinked && !polyhedral && !isSteepAtBounds() && problem.evaluations() >= nextReview) {
      steep = slopeGrowsAtBounds();
      kinked = !steep || nextReview > 0;
      nextReview = 2 * problem.evaluations();
    }
  }

  /**
   * Finds a logarithm that the objective guards, as in {@code log(x + 1e-300)}. Between two points
   * on the way back to the start, it changes the slope only in the coordinates near their bounds.
   */
  private boolean slopeGrowsAtBounds() {
    Best best = problem.best();
    Geometry geometry = problem.geometry();
    IntPredicate near =
        i -> distanceToBound(i, best.x[i]) < NEAR_A_BOUND * distanceToBound(i, best.start[i]);
    if (IntStream.range(0, geometry.dimension).noneMatch(near)) {
      return false;
    }
    boolean[] isNear = new boolean[geometry.dimension];
    Sample inner = new Sample(isNear.length);
    Sample outer = new Sample(isNear.length);
    IntStream.range(0, isNear.length).forEach(i -> isNear[i] = near.test(i));
    Vectors.blend(best.x, NEAR_A_BOUND, best.start, inner.x);
    Vectors.blend(best.x, NEAR_A_BOUND * NEAR_A_BOUND, best.start, outer.x);
    for (Sample probe : List.of(inner, outer)) {
      geometry.keepInside(probe.x);
      problem.oracle().sample(probe);
    }
    double nearBounds = 0;
    double elsewhere = 0;
    for (int i = 0; i < isNear.length; i++) {
      double change = Math.abs(inner.slope[i] - outer.slope[i]);
      nearBounds = isNear[i] ? Math.max(nearBounds, change) : nearBounds;
      elsewhere += isNear[i] ? 0 : change / isNear.length;
    }
    return nearBounds > CURVATURE_OF_A_KINK * elsewhere;
  }

  private double distanceToBound(int i, double x) {
    return Math.min(x - problem.geometry().lower(i), problem.geometry().upper(i) - x);
  }

  /** Learns of what only a kink explains, as when steepest descent finds no lower point. */
  public void observeImpasse() {
    kinked = true;
  }

  /** Returns whether the slope of a black box is infinite on a bound, or nearly so. */
  public boolean isSteepAtBounds() {
    return steep || (problem.isBlackBox() && problem.oracle().unusablePoints().lieOnBounds());
  }

  /** Returns whether f has kinks and was seen to be linear between them. */
  public boolean isPolyhedral() {
    return polyhedral;
  }

  public boolean isKinked() {
    return kinked;
  }
}
