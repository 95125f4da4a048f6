package dev.osga.constraints.internal.qp;

import dev.osga.constraints.internal.linalg.DenseLu;
import dev.osga.constraints.internal.linalg.SparseLdl;
import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.spi.VectorMath;
import java.util.List;

/**
 * The Newton equations {@code [H + P, A'; A, -N]} of a quadratic program, for diagonal P and N.
 *
 * <p>The sparse part is regularised and factored. The Hessian's terms of low rank enter by the
 * Sherman-Morrison-Woodbury formula, and iterative refinement undoes the regularisation.
 */
final class KktSystem {
  /** Keeps pivots from 0 for free variables and redundant rows; relative to the problem's scale. */
  private static final double REGULARIZATION = 1e-14;

  private static final int MAX_REFINEMENTS = 4;

  /** A residual this much smaller than the right-hand side needs no refinement. */
  private static final double SMALL_RESIDUAL = 1e-9;

  private final QuadraticProgram program;
  private final Polyhedron polyhedron;
  private final SparseLdl factors;
  private final double[] diagonal;

  /** One over the root of the size of each equation's pivot, which makes residuals comparable. */
  private final double[] weights;

  /** {@code L^-1 u} for each term of the Hessian, and the same divided by the pivots. */
  private final double[][] columns;

  private final double[][] dividedColumns;
  private final DenseLu capacitance;

  /**
   * Factors the system, which stays valid until the factors are used again.
   *
   * @param diagonal that of P, then that of N
   * @param stiffness the typical size of a gradient over that of a point, in the polyhedron's units
   */
  KktSystem(QuadraticProgram program, SparseLdl factors, double[] diagonal, double stiffness) {
    this.program = program;
    this.factors = factors;
    this.diagonal = diagonal;
    polyhedron = program.polyhedron();
    double[] pivots = new double[diagonal.length];
    weights = new double[diagonal.length];
    for (int k = 0; k < pivots.length; k++) {
      double typical = stiffness / (polyhedron.units[k] * polyhedron.units[k]);
      boolean isRow = k >= polyhedron.dimension;
      double entry = isRow ? diagonal[k] : diagonal[k] + program.hessian().diagonal()[k];
      typical = isRow ? 1 / typical : typical;
      pivots[k] = (isRow ? -1 : 1) * (entry + REGULARIZATION * typical);
      weights[k] = 1 / Math.sqrt(entry + typical);
    }
    factors.factor(polyhedron.matrix.values, pivots);

    List<Hessian.Term> terms = program.hessian().terms();
    int rank = terms.size();
    columns = new double[rank][];
    dividedColumns = new double[rank][];
    double[][] products = new double[rank][rank];
    for (int a = 0; a < rank; a++) {
      columns[a] = factors.forward(terms.get(a).vector());
      dividedColumns[a] = factors.divide(columns[a]);
      for (int b = 0; b <= a; b++) {
        products[a][b] = VectorMath.dot(dividedColumns[a], columns[b]);
        products[b][a] = products[a][b];
      }
      products[a][a] += terms.get(a).sign();
    }
    capacitance = new DenseLu(products);
  }

  /** Returns the solution of the regularised system. */
  double[] solveRoughly(double[] b) {
    double[] w = factors.forward(b);
    double[] coefficients = new double[columns.length];
    for (int a = 0; a < columns.length; a++) {
      coefficients[a] = VectorMath.dot(dividedColumns[a], w);
    }
    capacitance.solve(coefficients);
    for (int a = 0; a < columns.length; a++) {
      Vectors.add(-coefficients[a], columns[a], w);
    }
    return factors.backward(w);
  }

  /** Returns the solution, refined for as long as that helps. */
  double[] solve(double[] b) {
    double[] solution = solveRoughly(b);
    double[] residual = residual(b, solution);
    double error = norm(residual);
    double small = SMALL_RESIDUAL * norm(b);
    for (int pass = 0; pass < MAX_REFINEMENTS && error > small; pass++) {
      double[] refined = solveRoughly(residual);
      Vectors.add(1, solution, refined);
      residual = residual(b, refined);
      double before = error;
      error = norm(residual);
      solution = error < before ? refined : solution;
      if (!(error < before / 2)) {
        break;
      }
    }
    return solution;
  }

  private double[] residual(double[] b, double[] solution) {
    double[] x = polyhedron.ofCoordinates(solution);
    double[] product = Vectors.concat(program.hessian().times(x), polyhedron.matrix.times(x));
    polyhedron.matrix.addTransposedTimes(polyhedron.ofRows(solution), product);
    for (int k = 0; k < product.length; k++) {
      product[k] = b[k] - product[k] - (k < x.length ? 1 : -1) * diagonal[k] * solution[k];
    }
    return product;
  }

  private double norm(double[] residual) {
    double sum = 0;
    for (int k = 0; k < residual.length; k++) {
      sum += Math.abs(residual[k]) * weights[k];
    }
    return sum;
  }
}
