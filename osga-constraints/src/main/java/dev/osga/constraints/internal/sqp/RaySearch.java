package dev.osga.constraints.internal.sqp;

import dev.osga.Status;
import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.qp.Accuracy;
import dev.osga.constraints.internal.qp.Certificates;
import dev.osga.constraints.internal.qp.Hessian;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.constraints.internal.qp.QpSolver;
import dev.osga.constraints.internal.qp.QuadraticProgram;
import dev.osga.constraints.internal.qp.Solution;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a problem without a minimum. Once the steps have carried the point far out, it
 * projects the downhill direction on the polyhedron's recession cone, and evaluates the objective
 * at the far end of that ray.
 */
final class RaySearch {
  /** A search costs a quadratic program, so it waits for the point to grow by this factor. */
  private static final double GROWTH = 100;

  /** A function that still falls this many times farther out is taken to fall for ever. */
  private static final double RUNAWAY = 1e30;

  /** The program is solved as well as rounding allows, since its solution is the evidence. */
  private static final double ACCURACY = 1e-12;

  /** A share of its terms by which the fall is clear of what perturbing the rows could undo. */
  private static final double CLEAR_FALL = 100 * Certificates.PERTURBATION;

  private final Course course;
  private final QpSolver solver;
  private final double firstSize;
  private double searchedAt;

  RaySearch(Course course, double size) {
    this.course = course;
    solver = new QpSolver(course.problem.oracle()::checkClock);
    firstSize = Math.max(1, size);
    searchedAt = size;
  }

  /** Ends the run if the objective falls without bound from this sample. */
  void follow(Polyhedron polyhedron, Sample from) {
    double size = polyhedron.sizeOf(from.x);
    if (size < GROWTH * searchedAt || !from.standing.holds()) {
      return;
    }
    searchedAt = size;
    if (size > RUNAWAY * firstSize && Arrays.equals(from.x, course.problem.best().x)) {
      course.host.reportRay(from.x, Status.UNBOUNDED);
    }
    double[] ray = findRay(polyhedron.recessionCone(), from.slope);
    if (ray != null) {
      double length = RUNAWAY * Math.max(size, firstSize) / polyhedron.sizeOf(ray);
      double[] far = new double[ray.length];
      Vectors.step(from.x, length, ray, far);
      if (course.problem.oracle().isFeasible(far)
          && course.evaluate(far).value < from.value + length * Vectors.dot(from.slope, ray) / 2) {
        course.host.reportRay(far, Status.UNBOUNDED);
      }
    }
  }

  private double @Nullable [] findRay(Polyhedron cone, double[] slope) {
    double[] origin = new double[slope.length];
    Hessian metric = Hessian.ofDiagonal(cone.metric(cone.steepnessOf(slope)));
    double gap = ACCURACY * cone.steepnessOf(slope);
    Solution solution =
        solver.solve(
            new QuadraticProgram(cone, origin, slope, metric),
            new Accuracy(0, gap, Certificates.PERTURBATION, x -> 1));
    if (solution != null) {
      for (double[] ray : Certificates.denoised(solution.x(), j -> 1 / cone.units[j])) {
        if (fallsWithin(cone, slope, ray)) {
          return ray;
        }
      }
    }
    return null;
  }

  private static boolean fallsWithin(Polyhedron cone, double[] slope, double[] ray) {
    double[] values = cone.matrix.times(ray);
    double[] terms = cone.matrix.absTimes(ray);

    return -Vectors.dot(slope, ray) > CLEAR_FALL * Vectors.absDot(slope, ray)
        && IntStream.range(0, values.length)
            .allMatch(
                i ->
                    Math.abs(cone.excess(ray.length + i, values[i]))
                        <= Certificates.PERTURBATION * terms[i]);
  }
}
