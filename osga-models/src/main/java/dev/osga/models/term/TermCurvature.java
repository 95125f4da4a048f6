package dev.osga.models.term;

import dev.osga.internal.Vectors;
import dev.osga.models.LinearOperator;
import dev.osga.models.operator.MatrixOperator;
import dev.osga.models.operator.OperatorEntries;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The second derivatives of a {@link TermSurrogate}: a rough diagonal, and for small problems the
 * Hessian, with which piecewise linear problems reach a certificate.
 */
final class TermCurvature {
  /** A Hessian and its factor then take 64 MB. */
  private static final int MAX_DIMENSION = 2_000;

  /** The most entries of a matrix-free operator that are worked out and stored. */
  private static final long MAX_TABULATED = 1 << 20;

  // Rough times, in multiply-adds.
  private static final double EVALUATION_OVERHEAD = 4_000;
  private static final double COST_PER_ROW = 20;
  private static final double COST_PER_LOOKUP = 20;

  private final int dimension;
  private final List<Summand> summands;
  private final double[][] centers;
  private final double[] widths;
  private final double hessianCost;
  private final Map<LinearOperator, MatrixOperator> matrices = new HashMap<>();

  /** Keeps the centres and the widths, and sees their later changes. */
  TermCurvature(int dimension, List<Summand> summands, double[][] centers, double[] widths) {
    this.dimension = dimension;
    this.summands = summands;
    this.centers = centers;
    this.widths = widths;
    this.hessianCost = estimateHessianCost();
  }

  double @Nullable [] diagonal() {
    double[] diagonal = new double[dimension];
    for (int k = 0; k < summands.size(); k++) {
      Summand summand = summands.get(k);
      double[] norms = OperatorEntries.squaredColumnNorms(summand.operator());
      if (norms == null) {
        return null;
      }
      double factor = summand.weight() * summand.atom().typicalCurvature(widths[k]);
      Vectors.add(factor, norms, diagonal);
    }
    boolean alike = Arrays.stream(diagonal).allMatch(entry -> entry == diagonal[0]);
    return alike || !Vectors.isFinite(diagonal) ? null : diagonal;
  }

  double hessianCost() {
    return hessianCost;
  }

  private double estimateHessianCost() {
    if (dimension > MAX_DIMENSION || summands.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double n = dimension;
    double hessian = n * n * n / 6;
    for (int k = 0; k < summands.size(); k++) {
      LinearOperator operator = summands.get(k).operator();
      double rows = operator.rows();
      if (!(operator instanceof MatrixOperator) && rows * n > MAX_TABULATED) {
        return Double.POSITIVE_INFINITY;
      }
      // Near a minimum, few more rows than columns sit at a kink.
      double curvedRows = centers[k].length > 0 ? Math.min(rows, 2 * n + rows / 10) : rows;
      hessian += curvedRows * n * (n / 2 + COST_PER_LOOKUP);
    }
    return 1 + hessian / evaluationCost();
  }

  /** Returns the rough time of an evaluation, in multiply-adds. */
  double evaluationCost() {
    double cost = EVALUATION_OVERHEAD + COST_PER_ROW * dimension;
    for (Summand summand : summands) {
      cost += COST_PER_ROW * summand.operator().rows();
      if (summand.operator() instanceof MatrixOperator matrix) {
        cost += (double) matrix.storedEntries();
      }
    }
    return cost;
  }

  void addHessian(double[] x, double[][] hessian) {
    for (int k = 0; k < summands.size(); k++) {
      Summand summand = summands.get(k);
      MatrixOperator matrix =
          matrices.computeIfAbsent(summand.operator(), OperatorEntries::toMatrix);
      double[] product = new double[matrix.rows()];
      double[] derivative = new double[matrix.rows()];
      matrix.apply(x, product);
      Atom atom = summand.atom();
      atom.smooth(product, centers[k], widths[k], derivative);
      HessianSum sum = new HessianSum(matrix, summand.weight(), hessian);
      atom.addHessian(product, centers[k], widths[k], derivative, sum);
    }
  }
}
