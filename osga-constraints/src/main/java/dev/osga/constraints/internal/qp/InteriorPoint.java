package dev.osga.constraints.internal.qp;

import dev.osga.constraints.internal.linalg.SparseLdl;
import dev.osga.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor-corrector method (1992) for one quadratic program: Newton steps on its
 * optimality conditions, in which the products of slacks and duals are led to 0 together. Iterates
 * need not be feasible.
 *
 * <p>Rows often leave no interior, and then the duals blow up if infeasibility falls faster than
 * complementarity. So the two keep pace until a whole step shows that there is an interior.
 */
final class InteriorPoint {
  /** By how much complementarity may lag behind infeasibility. */
  private static final double MAX_LAG = 10;

  /** Rows are met this much better than asked where rounding allows, for a step or two more. */
  private static final double FEASIBILITY_MARGIN = 1e-2;

  /** A feasible iterate aims at this share of the accepted gap: lower makes a poor next start. */
  private static final double GAP_AIM = 0.3;

  /** Complementarity below this share of the accepted gap has nothing more to give. */
  private static final double SPENT = 1e-3;

  /** A predictor that is blocked before this length is too far off for its whole correction. */
  private static final double BLOCKED = 0.1;

  /** A try ends after this many steps in a row that are short or leave most of the error. */
  private static final int PATIENCE = 8;

  private static final double SHORT_STEP = 1e-3;
  private static final double MOST_OF_ERROR = 0.9;

  /** Hard programs take up to a hundred steps. */
  private static final int MAX_STEPS = 200;

  /** From an interior point of a like program; after so many a fresh start is quicker. */
  private static final int MAX_WARM_STEPS = 20;

  /** Polishing aims at this share of the accepted gap, so that snapping moves no row. */
  private static final double POLISHED = 1e-6;

  private static final int MAX_POLISHING_STEPS = 10;

  /**
   * A point of the path, from which a like program can be started.
   *
   * @param pace the complementarity that keeps pace with the infeasibility; 0 if none is left
   */
  private record Waypoint(Iterate iterate, double pace) {}

  /** A Newton direction, and the share of the infeasibility that it removes. */
  private record Step(Iterate direction, double share) {}

  private final QuadraticProgram program;
  private final Polyhedron polyhedron;
  private final Accuracy accuracy;
  private final SparseLdl factors;
  private final Runnable checkLimits;
  private final Sides sides;
  private final double[] rowNorms;

  // The scales of points and gradients, for an iterate that has none of its own.
  private final double size;
  private final double steepness;

  private @Nullable Waypoint waypoint;
  private @Nullable Iterate best;
  private double bestError = Double.POSITIVE_INFINITY;

  InteriorPoint(
      QuadraticProgram program, Accuracy accuracy, SparseLdl factors, Runnable checkLimits) {
    this.program = program;
    this.accuracy = accuracy;
    this.factors = factors;
    this.checkLimits = checkLimits;
    polyhedron = program.polyhedron();
    sides = new Sides(polyhedron);
    rowNorms = polyhedron.matrix.maxNorms();
    double[] center = program.center();
    double extent = Math.max(polyhedron.sizeOf(center), polyhedron.distanceOf(center));
    double slope = polyhedron.steepnessOf(program.gradient());
    double stiffest = 0;
    for (int j = 0; j < center.length; j++) {
      double unit = polyhedron.units[j];
      stiffest = Math.max(stiffest, program.hessian().diagonal()[j] * unit * unit);
    }
    // At the origin only the length of the step gives a scale.
    extent = Math.max(extent, stiffest > 0 ? slope / stiffest : 0);
    size = extent > 0 ? extent : 1;
    if (slope == 0) {
      double[] step = Vectors.times(size, polyhedron.ofCoordinates(polyhedron.units));
      slope = polyhedron.steepnessOf(program.hessian().times(step));
    }
    steepness = slope > 0 ? slope : 1;
  }

  /** Starts from the path of a like program, and returns whether the accuracy was reached. */
  boolean resume(InteriorPoint earlier) {
    Waypoint start = earlier.waypoint;
    return start != null
        && Arrays.equals(earlier.sides.activities, sides.activities)
        && follow(start, start.pace == 0 ? MAX_WARM_STEPS : MAX_STEPS / 2);
  }

  /** Starts at the centre with well balanced slacks and duals; returns the same. */
  boolean startAfresh(double margin) {
    double[] x = polyhedron.clamp(program.center());
    double[] activities = polyhedron.activities(x);
    double[] slacks = new double[sides.count];
    double[] duals = new double[sides.count];
    for (int q = 0; q < sides.count; q++) {
      double unit = polyhedron.units[sides.activities[q]];
      slacks[q] = Math.max(sides.distance(q, activities), margin * size * unit);
      duals[q] = margin * size * margin * steepness / slacks[q];
    }
    Iterate start = new Iterate(x, new double[polyhedron.size()], slacks, duals);
    return follow(new Waypoint(start, MAX_LAG * start.complementarity()), MAX_STEPS);
  }

  private boolean follow(Waypoint start, int maxSteps) {
    Iterate iterate = start.iterate;
    double pace = start.pace;
    waypoint = start;
    double leastError = Double.POSITIVE_INFINITY;
    int idle = 0;
    boolean tookWholeStep = false;
    for (int step = 0; step <= maxSteps && idle < PATIENCE; step++) {
      checkLimits.run();
      Residuals residuals = new Residuals(program, sides, iterate);
      double accepted = Math.max(accuracy.share() * residuals.change, accuracy.gap());
      double gapError = residuals.gap == 0 ? 0 : residuals.gap / accepted;
      double rowError = violation(iterate.x()) / accuracy.violation();
      double error = Math.max(gapError, rowError / FEASIBILITY_MARGIN);
      double complementarity = iterate.complementarity();
      if (Double.isNaN(error)) {
        break;
      }
      if (tookWholeStep && rowError > FEASIBILITY_MARGIN) {
        // Only the regularisation let that step through: there is no interior after all.
        pace = complementarity;
      }
      if (complementarity >= (pace == 0 ? SPENT : 1) * accepted) {
        waypoint = new Waypoint(iterate, pace);
      }
      // The start may be the centre itself, which says nothing new however well it fits.
      if (step > 0 && rowError <= 1 && (error < bestError || best == null)) {
        best = iterate;
        bestError = error;
      }
      if (step > 0 && error <= 1) {
        return true;
      }
      double aim = pace == 0 ? GAP_AIM * accepted : 0;
      Step next = step(iterate, residuals, aim, pace > 0 && complementarity > pace);
      double length = iterate.stepLength(next.direction);
      boolean closed = complementarity <= (rowError <= 1 ? 1 : SPENT) * accepted;
      idle = length < SHORT_STEP || (closed && error > MOST_OF_ERROR * leastError) ? idle + 1 : 0;
      leastError = step > 0 ? Math.min(leastError, error) : leastError;
      tookWholeStep = length * next.share == 1;
      pace *= 1 - length * next.share;
      iterate = iterate.plus(length, next.direction);
    }
    return false;
  }

  private Step step(
      Iterate iterate, Residuals residuals, double leastComplementarity, boolean lagging) {
    KktSystem system = factor(residuals);
    double[] targets = new double[sides.count];
    double centering = 0;
    if (sides.count > 0) {
      Iterate affine = residuals.newtonStep(system::solveRoughly, targets, 1);
      double length = Math.min(1, iterate.room(affine));
      double now = iterate.complementarity();
      double ratio = Math.min(1, iterate.plus(length, affine).complementarity() / now);
      double mean = Math.max(ratio * ratio * ratio * now, leastComplementarity) / sides.count;
      centering = Math.min(1, mean * sides.count / now);
      double trust = length < BLOCKED ? length : 1;
      for (int q = 0; q < sides.count; q++) {
        targets[q] = mean - trust * affine.slacks()[q] * affine.duals()[q];
      }
    }
    Iterate direction = residuals.newtonStep(system::solve, targets, 1);
    if (!lagging || iterate.stepLength(direction) == 1) {
      return new Step(direction, 1);
    }
    return new Step(residuals.newtonStep(system::solve, targets, 1 - centering), 1 - centering);
  }

  private KktSystem factor(Residuals residuals) {
    double slope = residuals.steepness > 0 ? residuals.steepness : steepness;
    return residuals.factor(factors, slope / Math.max(size, residuals.size));
  }

  /** Returns the largest relative excess of a row, once the point is within its bounds. */
  private double violation(double[] point) {
    double[] x = polyhedron.clamp(point);
    double[] values = polyhedron.matrix.times(x);
    double[] sizes = polyhedron.matrix.absTimes(x);
    double leastSize = accuracy.leastSize().applyAsDouble(x);
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      double excess = Math.abs(polyhedron.excess(x.length + i, values[i]));
      if (excess != 0) {
        largest = Math.max(largest, excess / Math.max(sizes[i], leastSize * rowNorms[i]));
      }
    }
    return largest;
  }

  @Nullable Solution solution() {
    return best == null
        ? null
        : new Solution(polyhedron.clamp(best.x()), polyhedron.ofRows(sides.multipliers(best)));
  }

  /**
   * Follows the path to its end, and puts on its bound each coordinate whose slack then falls
   * faster than its dual: Tapia's indicator.
   */
  double @Nullable [] polished() {
    if (best == null) {
      return null;
    }
    Iterate last = best;
    Residuals residuals = new Residuals(program, sides, last);
    for (int step = 0;
        step < MAX_POLISHING_STEPS && last.complementarity() > POLISHED * accuracy.gap();
        step++) {
      checkLimits.run();
      Iterate direction = step(last, residuals, 0, false).direction;
      Iterate next = last.plus(last.stepLength(direction), direction);
      if (!(violation(next.x()) <= accuracy.violation())) {
        break;
      }
      last = next;
      residuals = new Residuals(program, sides, last);
    }
    Iterate end =
        last.plus(1, residuals.newtonStep(factor(residuals)::solve, new double[sides.count], 1));
    double[] x = polyhedron.clamp(end.x());
    for (int q = 0; q < sides.count && sides.activities[q] < x.length; q++) {
      if (end.slacks()[q] / last.slacks()[q] < end.duals()[q] / last.duals()[q]) {
        x[sides.activities[q]] = sides.limits[q];
      }
    }
    return Vectors.isFinite(x) ? x : null;
  }
}
