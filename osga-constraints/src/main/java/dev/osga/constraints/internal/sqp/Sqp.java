package dev.osga.constraints.internal.sqp;

import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.qp.Hessian;
import dev.osga.constraints.internal.qp.LagrangianCut;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.constraints.internal.qp.QpSolver;
import dev.osga.constraints.internal.qp.QuadraticProgram;
import dev.osga.constraints.internal.qp.Solution;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Aggregate;
import dev.osga.internal.improver.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming (Nocedal and Wright, Numerical Optimization, chapter 18).
 *
 * <p>Each step minimises a quasi-Newton model of the Lagrangian over the outer polyhedron. The rows
 * are met exactly and cost no call of the objective, however badly they are scaled. A damping term
 * bounds the steps along which no curvature has shown, and fades as they succeed. So the steps that
 * try an answer grow ever longer, until the function or the rows push back.
 */
public final class Sqp implements Stepper {
  /** A program is solved to this share of what it gains; more would not improve the step. */
  private static final double STEP_ACCURACY = 0.1;

  /** The last programs are solved to this share of the allowed gap, or of their cut's fall. */
  private static final double FINAL_ACCURACY = 1e-3;

  /** A cut that falls by this share of the allowed gap is as flat as any trial asks for. */
  private static final double FLATTEST = 1e-5;

  private static final double DAMPING_DECAY = 0.1;
  private static final double LINEAR_DECAY = 0.01;

  /**
   * Damping fades only while it causes this share of the cut's fall. Without any, interior points
   * drift off along the rays of an unbounded set of minimisers.
   */
  private static final double DAMPED_SHARE = 0.01;

  /** Steps without a gain after which the method gives up; fewer once only damping has faded. */
  private static final int PATIENCE = 40;

  private static final int PATIENCE_WITHOUT_CURVATURE = 8;

  /** Near the origin a point has no size, so this share of the largest one yet stands in. */
  private static final double LEAST_REACH = 1e-6;

  /** Nor has a tiny start: its slope must change f by this share of the value within the reach. */
  private static final double LEAST_CHANGE = 1e-4;

  /** As a share of the reach, a move that no row notices. */
  private static final double DUST = 1e-12;

  /** A cost at a bound counts as at most this many times the others, which it would drown. */
  private static final double FIRST_PRESSURE = 1e6;

  /** A step towards the rows that is cut below this share has run up against infinite values. */
  private static final double JAMMED_STEP = 0.3;

  private final Course course;
  private final QpSolver solver;
  private final Backtracking lineSearch;
  private final BfgsModel curvature;
  private final StallDetector stall;
  private final RaySearch ray;

  private Sample center;
  private double damping;

  /** Of the slope for which the damping was chosen. */
  private double steepness;

  private double pressure = FIRST_PRESSURE;
  private double leastSize;
  private double fall = Double.POSITIVE_INFINITY;
  private boolean curved;
  private boolean ready = true;
  private boolean leftASet;
  private boolean jammed;

  /** Prepares to start from a sample, which should meet the linear constraints. */
  public Sqp(Course course, Sample start) {
    this.course = course;
    center = start;
    solver = new QpSolver(course.problem.oracle()::checkClock);
    lineSearch = new Backtracking(course);
    curvature = new BfgsModel(start.x.length);
    stall = new StallDetector(course.problem);
    Polyhedron first = course.outer.at(Position.of(start));
    steepness = first.steepnessOf(softened(start).slope);
    double length = LEAST_CHANGE * Math.abs(start.value) / steepness;
    leastSize =
        Math.max(length < 1 ? length : 1, LEAST_REACH * first.sizeOf(course.problem.best().start));
    double size = first.sizeOf(reach(first));
    damping = (steepness > 0 ? steepness : 1) / size;
    ray = new RaySearch(course, size);
  }

  @Override
  public boolean isReady() {
    return ready && !jammed && !course.host.diagnosis().isKinked();
  }

  public Sample center() {
    return center;
  }

  /**
   * Returns whether a step left the domain or a set, which the polyhedron then fits too loosely.
   */
  public boolean leftASet() {
    return leftASet;
  }

  /** Returns whether infinite values bar the straight way to the rows. */
  public boolean isJammed() {
    return jammed;
  }

  /** Returns whether a long smooth descent got stuck, as when its model has gone stale. */
  public boolean deservesRestart() {
    return stall.steps() >= PATIENCE && !leftASet && !course.host.diagnosis().isKinked();
  }

  /** Interior points only approach their bounds, but a user wants a weight of exactly 0. */
  @Override
  public double @Nullable [] tidiedAnswer() {
    double[] x = solver.polished();
    return x == null ? null : course.admit(x);
  }

  @Override
  public void step() {
    Polyhedron polyhedron = course.outer.at(Position.of(center));
    double[] reach = reach(polyhedron);
    double allowed = course.host.acceptedError();
    Sample cut = softened(center);
    double softer =
        Arrays.equals(cut.slope, center.slope) ? steepness : polyhedron.steepnessOf(cut.slope);
    if (softer < steepness) {
      // A huge cost has come to its bound, and no longer sets the scale.
      damping *= softer / steepness;
      steepness = softer;
    }
    Hessian hessian = curvature.matrix().plus(polyhedron.metric(damping));
    double accuracy = FINAL_ACCURACY * Vectors.clamp(fall, FLATTEST * allowed, allowed);

    Solution solution =
        solver.solve(
            new QuadraticProgram(polyhedron, center.x, cut.slope, hessian),
            course.set.accuracy(STEP_ACCURACY, accuracy),
            fall > allowed);
    if (solution == null) {
      rest();
      return;
    }
    course.setMultipliers(course.outer.multipliers(solution.multipliers()));
    fall = weigh(cut, polyhedron, solution.multipliers(), reach);
    course.host.checkpoint();
    stall.record(center, fall);
    double[] x = withoutDust(polyhedron, cut, solution, reach);
    if (IntStream.range(0, x.length)
        .anyMatch(j -> cut.slope[j] != center.slope[j] && x[j] != center.x[j])) {
      // The rows press harder on a bound than the softened cost does.
      pressure *= FIRST_PRESSURE;
      return;
    }
    double[] target = course.admit(x);
    leftASet = target == null;
    boolean overdamped = fall <= allowed || isOverdamped(polyhedron, solution.x(), reach, allowed);
    if (target == null) {
      ready = false;
    } else if (stall.hasIdled(curved || fall > allowed ? PATIENCE : PATIENCE_WITHOUT_CURVATURE)
        || !move(target, hessian, reach, overdamped)) {
      rest();
    } else {
      ray.follow(polyhedron, center);
    }
  }

  private Sample softened(Sample sample) {
    Sample cut = new Sample(sample.x.length);
    cut.copyFrom(sample);
    cut.softenAtBounds(course.problem.geometry(), course.host.scaling(), pressure);
    return cut;
  }

  /** Puts coordinates that all but touch a bound on it, since under a huge cost dust is dear. */
  private double[] withoutDust(
      Polyhedron polyhedron, Sample cut, Solution solution, double[] reach) {
    double[] x = solution.x().clone();
    for (int j = 0; j < x.length; j++) {
      double bound = polyhedron.downhillBound(j, center.slope[j]);
      double distance = Math.abs(x[j] - bound);
      boolean dear =
          distance * Math.abs(center.slope[j]) > FINAL_ACCURACY * course.problem.allowedGap();
      double dust = cut.slope[j] != center.slope[j] ? 1 / FIRST_PRESSURE : DUST;
      x[j] = dear && distance <= dust * reach[j] ? bound : x[j];
    }
    return x;
  }

  private void rest() {
    ready = false;
    course.host.rest();
  }

  /** Returns how far each coordinate may be from the minimum. */
  private double[] reach(Polyhedron polyhedron) {
    leastSize = Math.max(leastSize, LEAST_REACH * polyhedron.sizeOf(center.x));
    double own = polyhedron.sizeOf(center.x);
    double size = own > 0 ? Math.max(own, leastSize) : 1;
    double[] reach = new double[center.x.length];
    Arrays.setAll(reach, j -> Math.max(Math.abs(center.x[j]), size * polyhedron.units[j]));
    return reach;
  }

  /**
   * Gives the run the Lagrangian's cut, and returns its fall within the reach. A coordinate whose
   * bound is in reach pays for the way there, and is then flat.
   */
  private double weigh(Sample cut, Polyhedron polyhedron, double[] multipliers, double[] reach) {
    Sample rows = new LagrangianCut(polyhedron, center.x, multipliers).form;
    double[] slope = cut.slope.clone();
    Vectors.add(1, rows.slope, slope);
    double[] point = center.x.clone();
    double height = center.value + rows.cut;
    for (int j = 0; j < point.length; j++) {
      double bound = polyhedron.downhillBound(j, slope[j]);
      if (Math.abs(bound - point[j]) <= reach[j]) {
        height += slope[j] * (bound - point[j]);
        slope[j] = 0;
        point[j] =
            course.problem.geometry().isCoupled(j) || course.problem.geometry().l2(j) > 0
                ? point[j]
                : bound;
      }
    }
    course.host.weigh(Aggregate.of(cut, List.of(rows), point, height, slope));
    return Math.abs(center.value - height) + Vectors.absDot(slope, reach);
  }

  /** Returns whether the damping causes a share of the cut's fall, or most of what ends a step. */
  private boolean isOverdamped(Polyhedron polyhedron, double[] to, double[] reach, double allowed) {
    double[] step = Vectors.difference(to, center.x);
    double[] force = Hessian.ofDiagonal(polyhedron.metric(damping)).times(step);
    return Vectors.absDot(force, reach) > DAMPED_SHARE * fall
        || Vectors.dot(force, step)
            > Math.max(allowed, Vectors.dot(step, curvature.matrix().times(step)));
  }

  private boolean move(double[] to, Hessian hessian, double[] reach, boolean overdamped) {
    double[] direction = Vectors.difference(to, center.x);
    double descent = Vectors.dot(direction, hessian.times(direction));
    Backtracking.Step step = lineSearch.search(center, to, descent, reach);
    if (step == null) {
      return false;
    }
    curvature.update(step.chord().step, step.chord().change);
    curved = Vectors.maxNorm(step.chord().change) > 0;
    if (step.length() == 1 && overdamped) {
      damping *= curved ? DAMPING_DECAY : LINEAR_DECAY;
    } else if (course.set.holdsLinearParts(center.x)) {
      // A step that the rows force is no shorter for damping, which only drowns the curvature.
      damping /= step.length();
    }

    center = step.end();

    if (course.set.holdsLinearParts(center.x)) {
      step.chord().reportTo(course);
    } else {
      jammed = step.length() < JAMMED_STEP;
    }

    return true;
  }
}
