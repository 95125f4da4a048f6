package dev.osga.constraints.internal.feasibility;

import com.google.common.primitives.Doubles;
import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.FeasibleSet;
import dev.osga.constraints.internal.problem.OuterPolyhedron;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.qp.Hessian;
import dev.osga.constraints.internal.qp.LimitedRows;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.constraints.internal.qp.QpSolver;
import dev.osga.constraints.internal.qp.QuadraticProgram;
import dev.osga.constraints.internal.qp.Solution;
import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds a point of the outline of the feasible set, or shows by Farkas's lemma that it is empty.
 */
final class LinearFeasibility {
  /** Any point about as near as the nearest will do. */
  private static final double PROJECTION_ACCURACY = 1e-2;

  /** The least squares are solved as well as rounding allows, since their residual is the proof. */
  private static final double PROOF_ACCURACY = 1e-14;

  /** The weights of proximal terms, which keep the least squares from drifting along a ray. */
  private static final double[] DAMPINGS = {1e-6, 1e-9, 1e-12, 1e-15};

  private final Course course;
  private final FeasibleSet set;
  private final OuterPolyhedron outline;
  private final QpSolver solver;

  LinearFeasibility(Course course) {
    this.course = course;
    outline = course.outer;
    set = course.set;
    solver = new QpSolver(course.problem.oracle()::checkClock);
  }

  /** Returns a nearby point of the outline at a position, or null if none is found. */
  double @Nullable [] project(Position from) {
    Polyhedron polyhedron = outline.at(from);
    double[] x = from.x();
    if (polyhedron.distanceOf(x) == 0) {
      return x;
    }
    double[] metric = polyhedron.metric(1);
    Solution solution =
        solver.solve(
            new QuadraticProgram(polyhedron, x, new double[x.length], Hessian.ofDiagonal(metric)),
            set.accuracy(PROJECTION_ACCURACY, 0));
    return solution == null ? null : solution.x();
  }

  /**
   * Returns whether a point misses the polyhedron at a position by next to nothing of its scale.
   */
  boolean isInside(double[] x, Position from) {
    Polyhedron polyhedron = outline.at(from);
    double scale = Math.max(set.leastSize(x), polyhedron.distanceOf(new double[x.length]));
    return polyhedron.distanceOf(x) <= set.aim() * scale;
  }

  /** Returns a conflict if the outline at a position is proved empty, and null otherwise. */
  @Nullable Conflict findConflict(Position from) {
    Polyhedron polyhedron = outline.at(from);
    // Near the origin, the least is lost in rounding and forgiven by a relative tolerance.
    double[] x = polyhedron.clamp(new double[polyhedron.dimension]);
    for (double damping : DAMPINGS) {
      Solution solution =
          solver.solve(leastSquares(polyhedron, x, damping), set.accuracy(PROOF_ACCURACY, 0));
      if (solution == null) {
        return null;
      }
      x = polyhedron.ofCoordinates(solution.x());
      double[] proof =
          new FarkasProof(polyhedron, x)
              .near(solution.multipliers(), course.problem.oracle()::checkClock);
      Position position = set.at(course.project(x));
      if (proof != null) {
        return new Conflict(position, outline.multipliers(proof));
      }
      if (position.violation() <= set.aim()) {
        return null;
      }
    }
    return null;
  }

  /** Gives each row a variable for its excess, and minimises half the sum of their squares. */
  private QuadraticProgram leastSquares(Polyhedron polyhedron, double[] x, double damping) {
    int rows = polyhedron.matrix.rows();
    double[] units = polyhedron.ofRows(polyhedron.units);
    double[] give = Vectors.times(-1, units);
    Arrays.fill(give, outline.constraintRows(), rows, 0);
    Polyhedron elastic =
        new Polyhedron(
            Doubles.concat(
                polyhedron.ofCoordinates(polyhedron.lower),
                Vectors.filled(rows, Double.NEGATIVE_INFINITY)),
            Doubles.concat(
                polyhedron.ofCoordinates(polyhedron.upper),
                Vectors.filled(rows, Double.POSITIVE_INFINITY)),
            Doubles.concat(polyhedron.ofCoordinates(polyhedron.units), Vectors.filled(rows, 1)),
            new LimitedRows(
                polyhedron.matrix.beside(SparseRows.diagonal(give)),
                polyhedron.ofRows(polyhedron.lower),
                polyhedron.ofRows(polyhedron.upper)));
    double[] squares = Doubles.concat(polyhedron.metric(damping), Vectors.filled(rows, 1));
    return new QuadraticProgram(
        elastic,
        Arrays.copyOf(x, squares.length),
        new double[squares.length],
        Hessian.ofDiagonal(squares));
  }
}
