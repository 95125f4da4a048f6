package dev.osga.models.fitting.path;

import dev.osga.Penalty;
import dev.osga.internal.Vectors;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.HessianPass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;
import java.util.Arrays;

/**
 * The squared loss from its Gram matrix, so that an evaluation reads no rows. It is a difference of
 * terms as large as the variance of the target, and so less accurate than a pass.
 */
public final class QuadraticLoss implements StructuredObjective, Surrogate {
  /** An evaluation takes n^2 multiplications, and factoring n^3 / 6. */
  private static final double FACTORING = 1.0 / 6;

  private final LinearProblem problem;
  private final double[][] gram;
  private final double[] slopeAtZero;
  private final double valueAtZero;

  /** Sums the matrix in one pass, given the loss and its gradient where all variables are 0. */
  public QuadraticLoss(LinearProblem problem, double valueAtZero, double[] slopeAtZero) {
    this.problem = problem;
    this.valueAtZero = valueAtZero;
    this.slopeAtZero = slopeAtZero.clone();
    int columns = problem.format.columns();
    double[] square = HessianPass.ofSmooth(problem.format, new Point(columns)).sum(problem.shards);
    problem.constantHessian = square.clone();
    gram = new double[problem.dimension()][problem.dimension()];
    problem.centering.hessian(square, gram);
    if (problem.intercept) {
      // Columns and target are centred, so all that couples the intercept to them is rounding.
      Arrays.stream(gram).forEach(row -> row[columns] = 0);
      gram[columns][columns] = 1;
      this.slopeAtZero[columns] = 0;
    }
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j < i; j++) {
        gram[i][j] = gram[j][i];
      }
    }
  }

  /** Returns a bound on the error in the values near x. */
  public double rounding(double[] x) {
    double size = Math.sqrt(2 * valueAtZero) + 2 * problem.scoreSize(x);
    return problem.rounding() * size * size;
  }

  /** Returns this plus a penalty on the coefficients. */
  public StructuredObjective plus(Penalty penalty) {
    return penalty.onFirst(problem.format.columns()).addTo(this);
  }

  /** Serves as {@link ColumnProducts} for a list that takes all columns in their order. */
  void copyProducts(int column, double[] products) {
    System.arraycopy(gram[column], 0, products, 0, column + 1);
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    System.arraycopy(slopeAtZero, 0, gradient, 0, x.length);
    for (int i = 0; i < x.length; i++) {
      if (x[i] != 0) {
        Vectors.add(x[i], gram[i], gradient);
      }
    }
    double value = valueAtZero + (Vectors.dot(slopeAtZero, x) + Vectors.dot(gradient, x)) / 2;
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : Math.max(0, value);
  }

  @Override
  public double floor() {
    return 0;
  }

  @Override
  public double[] diagonal() {
    return problem.diagonal(1);
  }

  @Override
  public double hessianCost() {
    return FACTORING * gram.length;
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    for (int i = 0; i < gram.length; i++) {
      System.arraycopy(gram[i], 0, hessian[i], 0, gram.length);
    }
  }

  @Override
  public Surrogate surrogate(double[] start) {
    return this;
  }
}
