package dev.osga.constraints.internal.qp;

import dev.osga.constraints.internal.linalg.SparseLdl;
import dev.osga.internal.Vectors;
import java.util.function.UnaryOperator;

/** By how much an iterate misses the optimality conditions, and the Newton steps that mend that. */
final class Residuals {
  /** The diagonal entry that pins a fixed variable, or the multiplier of a row without limits. */
  private static final double RIGID = 1e100;

  /** In the gap, a slope counts over at least this share of the point's size. */
  private static final double LEAST_MOVE = 0.01;

  private final QuadraticProgram program;
  private final Polyhedron polyhedron;
  private final Sides sides;
  private final Iterate iterate;
  private final double[] activities;

  /** The gradient of the Lagrangian. */
  private final double[] stationarity;

  /** For each side, its distance less its slack. */
  private final double[] mismatch;

  /** For each activity, the sum of dual / slack over its sides. */
  private final double[] barrier;

  /** The size of the change in the objective from the centre. */
  final double change;

  /** About how far the value lies above the minimum. */
  final double gap;

  /** The typical size of the point, in the polyhedron's units. */
  final double size;

  /** The typical size of the objective's gradient, in the same units. */
  final double steepness;

  Residuals(QuadraticProgram program, Sides sides, Iterate iterate) {
    this.program = program;
    this.sides = sides;
    this.iterate = iterate;
    polyhedron = program.polyhedron();
    double[] x = iterate.x();
    double[] step = Vectors.difference(x, program.center());
    stationarity = program.hessian().times(step);
    double curvature = Vectors.dot(step, stationarity) / 2;
    change = Math.max(curvature, Math.abs(Vectors.dot(program.gradient(), step) + curvature));
    Vectors.add(1, program.gradient(), stationarity);
    size = Math.max(polyhedron.sizeOf(x), polyhedron.sizeOf(step));
    steepness =
        Math.max(polyhedron.steepnessOf(stationarity), polyhedron.steepnessOf(program.gradient()));

    double[] multipliers = sides.multipliers(iterate);
    polyhedron.matrix.addTransposedTimes(polyhedron.ofRows(multipliers), stationarity);
    double fall = 0;
    for (int j = 0; j < x.length; j++) {
      stationarity[j] = polyhedron.isEquation(j) ? 0 : stationarity[j] + multipliers[j];
      fall +=
          Math.abs(stationarity[j])
              * Math.max(Math.abs(step[j]), LEAST_MOVE * size * polyhedron.units[j]);
    }
    gap = iterate.complementarity() + fall;

    activities = polyhedron.activities(x);
    mismatch = new double[sides.count];
    barrier = new double[polyhedron.size()];
    for (int q = 0; q < sides.count; q++) {
      double slack = iterate.slacks()[q];
      double difference = sides.distance(q, activities) - slack;
      // Chasing rounding would condition the step once slacks are smaller than it.
      double noise = 4 * Vectors.EPSILON * (Math.abs(sides.limits[q]) + slack);
      mismatch[q] = Math.abs(difference) > noise ? difference : 0;
      barrier[sides.activities[q]] += iterate.duals()[q] / slack;
    }
  }

  KktSystem factor(SparseLdl factors, double stiffness) {
    double[] diagonal = new double[barrier.length];
    for (int k = 0; k < diagonal.length; k++) {
      if (k < polyhedron.dimension) {
        diagonal[k] = polyhedron.isEquation(k) ? RIGID : barrier[k];
      } else {
        diagonal[k] = polyhedron.isEquation(k) ? 0 : Math.min(RIGID, 1 / barrier[k]);
      }
    }
    return new KktSystem(program, factors, diagonal, stiffness);
  }

  /**
   * Returns the Newton step that takes each side's product of slack and dual to its target.
   *
   * @param share how much of the infeasibility the step is to remove
   */
  Iterate newtonStep(UnaryOperator<double[]> solver, double[] targets, double share) {
    int n = polyhedron.dimension;
    double[] slacks = iterate.slacks();
    double[] duals = iterate.duals();
    // An inequality's multiplier changes by barrier * (change of its activity) + shift.
    double[] shift = new double[barrier.length];
    for (int q = 0; q < sides.count; q++) {
      double dualChange = (targets[q] - duals[q] * share * mismatch[q]) / slacks[q] - duals[q];
      shift[sides.activities[q]] -= sides.signs[q] * dualChange;
    }
    double[] right = new double[barrier.length];
    for (int k = 0; k < right.length; k++) {
      if (k < n) {
        right[k] = -stationarity[k] - shift[k];
      } else if (polyhedron.isEquation(k)) {
        right[k] = share * (polyhedron.lower[k] - activities[k]);
      } else if (barrier[k] > 0) {
        right[k] = -shift[k] / barrier[k];
      }
    }
    double[] solution = solver.apply(right);

    double[] x = polyhedron.ofCoordinates(solution);
    double[] moves = polyhedron.activities(x);
    double[] y = new double[right.length];
    for (int k = n; k < right.length; k++) {
      if (polyhedron.isEquation(k)) {
        y[k] = solution[k];
      } else if (barrier[k] * RIGID > 1) {
        moves[k] = (solution[k] - shift[k]) / barrier[k];
      }
    }
    Iterate step = new Iterate(x, y, new double[sides.count], new double[sides.count]);
    for (int q = 0; q < sides.count; q++) {
      step.slacks()[q] = sides.signs[q] * moves[sides.activities[q]] + share * mismatch[q];
      step.duals()[q] = (targets[q] - duals[q] * step.slacks()[q]) / slacks[q] - duals[q];
    }
    return step;
  }
}
