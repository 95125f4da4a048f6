package dev.osga.internal.run;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Decides what kind of function a black box is, from what the run has seen of it. On short steps a
 * smooth function is a parabola of bounded curvature. A few kinks show as steps that are not. Many
 * kinks add up to something like a parabola, but between them the function has no curvature at all.
 */
final class Diagnosis {
  /** The first steps are long, and show how curved a smooth function would be. */
  private static final int STEPS_THAT_SET_THE_CURVATURE = 5;

  /**
   * A step is odd if its curvature is this many times theirs, or it is this far from a parabola.
   */
  private static final double CURVATURE_OF_A_KINK = 30;

  private static final double SKEW_OF_A_KINK = 0.3;

  /** Smooth functions take an odd step too, so a share of the last so many steps must be odd. */
  private static final int STEPS_REMEMBERED = 20;

  private static final double KINKED_SHARE = 0.2;

  /** The first step after which to look between the kinks. Each look triples the wait. */
  private static final int FIRST_PROBE = 4;

  /** A smooth function's skew fades as its steps shrink: this, over the steps squared, is a lot. */
  private static final double SKEW_WORTH_A_PROBE = 0.3;

  /** The probe's share of the step: too short to cross a kink, long enough to outweigh rounding. */
  private static final double PROBE_LENGTH = 1e-5;

  /** Curvature that is below this share of the whole step's lies in kinks. */
  private static final double HOLLOW = 1e-3;

  private final Problem problem;
  private int steps;
  private long nextProbe = FIRST_PROBE;
  private double earlyCurvature;
  private double kinkedShare;
  private boolean kinked;
  private boolean polyhedral;

  /** What a related run can begin from. */
  record Lesson(boolean kinked, boolean polyhedral) {}

  Diagnosis(Problem problem, @Nullable Lesson lesson) {
    this.problem = problem;
    kinked = lesson != null && lesson.kinked && problem.isBlackBox();
    polyhedral = kinked && lesson != null && lesson.polyhedral;
  }

  void observeStep(Sample from, Sample to, double curvature, double skew) {
    if (kinked || !problem.isBlackBox()) {
      return;
    }
    if (++steps <= STEPS_THAT_SET_THE_CURVATURE) {
      earlyCurvature = Math.max(earlyCurvature, curvature);
    } else {
      boolean odd = curvature > CURVATURE_OF_A_KINK * earlyCurvature || skew > SKEW_OF_A_KINK;
      kinkedShare += ((odd ? 1 : 0) - kinkedShare) / STEPS_REMEMBERED;
      kinked = kinkedShare > KINKED_SHARE;
    }
    if (kinked || (steps >= nextProbe && skew * steps * steps > SKEW_WORTH_A_PROBE)) {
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
    return Double.isFinite(probe.value)
        ? Vectors.distance(probe.slope, to.slope) / length
        : Double.POSITIVE_INFINITY;
  }

  void observeImpasse() {
    kinked = problem.isBlackBox();
  }

  /** Returns whether f has kinks and was seen to be linear between them. */
  boolean isPolyhedral() {
    return polyhedral;
  }

  Lesson lesson() {
    return new Lesson(kinked, polyhedral);
  }

  boolean isKinked() {
    return kinked;
  }
}
