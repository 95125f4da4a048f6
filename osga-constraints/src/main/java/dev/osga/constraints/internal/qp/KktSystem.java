package dev.osga.constraints.internal.qp;

import com.google.common.primitives.Doubles;
import dev.osga.constraints.internal.linalg.DenseLu;
import dev.osga.constraints.internal.linalg.SparseLdl;
import dev.osga.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Newton equations {@code [H + P, A'; A, -N]} of a quadratic program, for diagonal P and N.
 *
 * <p>The sparse part is regularised and factored. The Hessian's terms of low rank enter by the
 * Sherman-Morrison-Woodbury formula, and iterative refinement undoes the regularisation.
 */
final class KktSystem {
  /** Keeps pivots from 0 for free variables; relative to the problem's scale. */
  private static final double REGULARIZATION = 1e-14;

  /** The same for the rows, where it holds back feasibility and lost pivots are mended anyway. */
  private static final double ROW_REGULARIZATION = 1e-20;

  private static final int MAX_REFINEMENTS = 10;

  /** A residual this much smaller than the right-hand side needs no refinement. */
  private static final double SMALL_RESIDUAL = 1e-11;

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
      pivots[k] =
          (isRow ? -1 : 1) * (entry + (isRow ? ROW_REGULARIZATION : REGULARIZATION) * typical);
      weights[k] = 1 / Math.sqrt(entry + typical);
    }
    factors.factor(polyhedron.matrix.values, program.hessian().offDiagonal(), pivots);

    List<Hessian.Term> terms = program.hessian().terms();
    int rank = terms.size();
    columns = new double[rank][];
    dividedColumns = new double[rank][];
    double[][] products = new double[rank][rank];
    for (int a = 0; a < rank; a++) {
      columns[a] = factors.forward(terms.get(a).vector());
      dividedColumns[a] = factors.divide(columns[a]);
      for (int b = 0; b <= a; b++) {
        products[a][b] = Vectors.dot(dividedColumns[a], columns[b]);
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
      coefficients[a] = Vectors.dot(dividedColumns[a], w);
    }
    capacitance.solve(coefficients);
    for (int a = 0; a < columns.length; a++) {
      Vectors.add(-coefficients[a], columns[a], w);
    }
    return factors.backward(w);
  }

  /**
   * Returns the solution, refined by generalised conjugate residuals (Eisenstat, Elman and Schultz,
   * 1983). Plain refinement crawls along the few directions in which rows are nearly dependent.
   */
  double[] solve(double[] b) {
    double[] solution = solveRoughly(b);
    double[] residual = Vectors.difference(weighted(b), weightedProduct(solution));
    double small = SMALL_RESIDUAL * Vectors.norm(weighted(b));
    List<double[]> directions = new ArrayList<>();
    List<double[]> products = new ArrayList<>();
    while (directions.size() < MAX_REFINEMENTS && Vectors.norm(residual) > small) {
      double[] unweighted = new double[b.length];
      Arrays.setAll(unweighted, k -> residual[k] / weights[k]);
      double[] direction = solveRoughly(unweighted);
      double[] product = weightedProduct(direction);
      for (int k = 0; k < products.size(); k++) {
        double along = Vectors.dot(products.get(k), product);
        Vectors.add(-along, products.get(k), product);
        Vectors.add(-along, directions.get(k), direction);
      }
      double scale = 1 / Vectors.norm(product);
      if (!Double.isFinite(scale)) {
        break;
      }
      Vectors.scale(scale, product);
      Vectors.scale(scale, direction);
      double length = Vectors.dot(product, residual);
      Vectors.add(length, direction, solution);
      Vectors.add(-length, product, residual);
      directions.add(direction);
      products.add(product);
    }
    return solution;
  }

  private double[] weightedProduct(double[] v) {
    double[] x = polyhedron.ofCoordinates(v);
    double[] product = Doubles.concat(program.hessian().times(x), polyhedron.matrix.times(x));
    polyhedron.matrix.addTransposedTimes(polyhedron.ofRows(v), product);
    for (int k = 0; k < product.length; k++) {
      product[k] = weights[k] * (product[k] + (k < x.length ? 1 : -1) * diagonal[k] * v[k]);
    }
    return product;
  }

  private double[] weighted(double[] v) {
    double[] product = new double[v.length];
    Arrays.setAll(product, k -> weights[k] * v[k]);
    return product;
  }
}
