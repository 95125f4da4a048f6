package dev.osga.constraints.internal.feasibility;

import dev.osga.constraints.internal.linalg.SparseRows;
import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.problem.FeasibleSet;
import dev.osga.constraints.internal.problem.Outline;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.qp.Hessian;
import dev.osga.constraints.internal.qp.LagrangianCut;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.constraints.internal.qp.QpSolver;
import dev.osga.constraints.internal.qp.QuadraticProgram;
import dev.osga.constraints.internal.qp.Rows;
import dev.osga.constraints.internal.qp.Solution;
import dev.osga.constraints.internal.run.Run;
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

  /** A proof may rest on changing each coefficient by this share, for rounding. */
  private static final double PERTURBATION = 1e-10;

  /**
   * Multipliers below these shares of the largest are tried as noise; few rows make a clear tale.
   */
  private static final double[] NOISE_LEVELS = {1e-3, 1e-5, 1e-7, 1e-9, 1e-11, 0};

  private final FeasibleSet set;
  private final Outline outline;
  private final QpSolver solver;

  LinearFeasibility(Run run, Outline outline) {
    this.outline = outline;
    set = run.set();
    solver = new QpSolver(run.budget()::checkClock);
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

  /** Returns whether a projection has left next to nothing of the distance to the outline. */
  boolean isWellInside(double[] x, Position from) {
    Polyhedron polyhedron = outline.at(from);
    return polyhedron.distanceOf(x) <= set.tolerance() * polyhedron.distanceOf(from.x());
  }

  /** Returns a conflict if the outline at a position is proved empty, and null otherwise. */
  @Nullable Conflict findConflict(Position from) {
    Polyhedron polyhedron = outline.at(from);
    double[] x = from.x();
    for (double damping : DAMPINGS) {
      Solution solution =
          solver.solve(leastSquares(polyhedron, x, damping), set.accuracy(PROOF_ACCURACY, 0));
      if (solution == null) {
        return null;
      }
      x = polyhedron.ofCoordinates(solution.x());
      double[] proof = farkas(polyhedron, x, solution.multipliers());
      Position position = set.at(set.project(x));
      if (set.holds(position)) {
        return null;
      }
      if (proof != null) {
        return new Conflict(position, outline.multipliers(proof));
      }
    }
    return null;
  }

  /** Returns the multipliers less their noise, if they then prove the polyhedron empty. */
  private static double @Nullable [] farkas(Polyhedron polyhedron, double[] x, double[] y) {
    double[] units = polyhedron.ofRows(polyhedron.units);
    double[] shares = new double[y.length];
    Arrays.setAll(shares, i -> Math.abs(y[i]) * units[i]);
    for (double level : NOISE_LEVELS) {
      double noise = level * Vectors.maxNorm(shares);
      double[] kept = new double[y.length];
      Arrays.setAll(kept, i -> shares[i] > noise ? y[i] : 0);
      // The function 0 would have to rise from x to every point of the polyhedron.
      LagrangianCut cut = new LagrangianCut(polyhedron, x, new double[x.length], kept);
      if (cut.fallAfterPerturbing(PERTURBATION) < 0) {
        return kept;
      }
    }
    return null;
  }

  /** Gives each row a variable for its excess, and minimises half the sum of their squares. */
  private QuadraticProgram leastSquares(Polyhedron polyhedron, double[] x, double damping) {
    int rows = polyhedron.matrix.rows;
    double[] units = polyhedron.ofRows(polyhedron.units);
    double[] give = Vectors.times(-1, units);
    Arrays.fill(give, outline.constraintRows(), rows, 0);
    Polyhedron elastic =
        new Polyhedron(
            Vectors.concat(
                polyhedron.ofCoordinates(polyhedron.lower),
                Vectors.filled(rows, Double.NEGATIVE_INFINITY)),
            Vectors.concat(
                polyhedron.ofCoordinates(polyhedron.upper),
                Vectors.filled(rows, Double.POSITIVE_INFINITY)),
            Vectors.concat(polyhedron.ofCoordinates(polyhedron.units), Vectors.filled(rows, 1)),
            new Rows(
                polyhedron.matrix.beside(SparseRows.diagonal(give)),
                polyhedron.ofRows(polyhedron.lower),
                polyhedron.ofRows(polyhedron.upper)));
    double[] squares = Vectors.concat(polyhedron.metric(damping), Vectors.filled(rows, 1));
    return new QuadraticProgram(
        elastic,
        Arrays.copyOf(x, squares.length),
        new double[squares.length],
        Hessian.ofDiagonal(squares));
  }
}
