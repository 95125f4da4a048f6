package dev.osga.internal.improver.bundle;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.problem.ProblemView;
import java.util.Arrays;

/**
 * Feels out a constraint that the objective states only by returning +Infinity. Bisection on a ray
 * from the start gives the gauge of the set where f is finite, and differences of the gauge give a
 * normal (Lee, Sidford and Vempala, COLT 2018). That takes about 35 evaluations for each variable,
 * and is exact to some six digits, so nothing is proved from it.
 */
final class HiddenWall {
  /** Bisection ends with this relative error, a little above rounding. */
  private static final double PRECISION = 1e-14;

  /** The step of a difference, as a share of the ray: about the square root of that error. */
  private static final double DIFFERENCE = 1e-7;

  /** A wall that this step moves by over so many times its length runs nearly along the ray. */
  private static final double STEEPEST = 1e3;

  /** A gauge's gradient times the ray is the gauge. It is not at a corner, beyond this error. */
  private static final double EULER_ERROR = 1e-4;

  /** The most halvings of one bisection, which keeps a step within the scheduler's allowance. */
  private static final int MOST_HALVINGS = 60;

  private final ProblemView problem;
  private final Geometry geometry;
  private final Bundle bundle;
  private final double[] start;
  private final double[] onWall;
  private final double[] normal;
  private final double[] end;
  private final double[] point;
  private final double[] scratch;

  /** The next coordinate of the normal; the dimension if none is being found. */
  private int next;

  HiddenWall(ProblemView problem, Bundle bundle) {
    this.problem = problem;
    this.bundle = bundle;
    geometry = problem.geometry();
    start = problem.best().start;
    onWall = new double[start.length];
    normal = new double[start.length];
    end = new double[start.length];
    point = new double[start.length];
    scratch = new double[start.length];
    next = start.length;
  }

  /**
   * Moves a point at which f is infinite towards the start, until it is finite.
   *
   * @param negligible a distance so short that the model needs no normal to avoid it
   */
  void pullBack(double[] x, double negligible) {
    Vectors.copy(x, end);
    moveAlongRay(lastFiniteShare(0, 1), x);
    Vectors.copy(x, onWall);
    boolean needsNormal = Vectors.distance(x, end) > negligible && !Arrays.equals(x, start);
    next = needsNormal ? 0 : start.length;
  }

  boolean isFindingNormal() {
    return next < start.length;
  }

  /** Finds one more coordinate of the normal, and gives the bundle the finished one. */
  void findNormal() {
    int i = next++;
    double length = DIFFERENCE * Vectors.distance(onWall, start);
    // Towards the middle of the box, so that the ray stays in it.
    double room = geometry.upper(i) - onWall[i] - (onWall[i] - geometry.lower(i));
    double step = room < 0 ? -length : length;
    Vectors.copy(onWall, end);
    end[i] += step;
    double share = lastFiniteShare(1 - STEEPEST * DIFFERENCE, 1 + STEEPEST * DIFFERENCE);
    normal[i] = (1 / share - 1) / step;
    if (!isFindingNormal() && Math.abs(Vectors.dotFrom(normal, onWall, start) - 1) < EULER_ERROR) {
      bundle.addNormal(onWall, normal);
    }
  }

  private double lastFiniteShare(double inside, double outside) {
    for (int count = 0; count < MOST_HALVINGS && outside - inside > PRECISION * outside; count++) {
      double middle = (inside + outside) / 2;
      moveAlongRay(middle, point);
      if (problem.oracle().value(point, scratch) < Double.POSITIVE_INFINITY) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  private void moveAlongRay(double share, double[] x) {
    Vectors.blend(start, share, end, x);
    geometry.keepInside(x);
  }
}
