package dev.osga.benchmarks.solver;

import dev.osga.benchmarks.constrained.Portfolio;
import dev.osga.benchmarks.constrained.Program;
import dev.osga.benchmarks.constrained.RowLimits;
import dev.osga.benchmarks.problem.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.vector.constrained.ADMMQPOptimizer;
import org.hipparchus.optim.nonlinear.vector.constrained.ADMMQPOption;
import org.hipparchus.optim.nonlinear.vector.constrained.InequalityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearEqualityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearInequalityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.QuadraticFunction;
import org.hipparchus.optim.nonlinear.vector.constrained.SQPOptimizerS;

/** A program as Hipparchus takes it: dense equations, and dense rows and bounds {@code Ax >= b}. */
public final class HipparchusProgram {
  /** Tight enough for the rows to pass; the default, 1e-5, is not. */
  private static final double ADMM_TOLERANCE = 1e-9;

  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> limits = new ArrayList<>();
  private final List<double[]> equations = new ArrayList<>();
  private final List<Double> levels = new ArrayList<>();

  /** All of the problem but its inequalities. */
  private final List<OptimizationData> data = new ArrayList<>();

  private HipparchusProgram(Program program) {
    RowLimits given = program.rows();
    for (int i = 0; i < given.a().count(); i++) {
      add(given.a().whole(i), given.lower()[i], given.upper()[i]);
    }
    double[][] p = new double[program.q().length][];
    for (int j = 0; j < p.length; j++) {
      p[j] = program.p().whole(j);
      double[] unit = new double[p.length];
      unit[j] = 1;
      add(unit, program.lower()[j], program.upper()[j]);
    }
    data.add(new MaxIter(Integer.MAX_VALUE));
    data.add(new ObjectiveFunction(new QuadraticFunction(p, program.q(), program.r())));
    if (!equations.isEmpty()) {
      data.add(new LinearEqualityConstraint(matrix(equations), vector(levels)));
    }
  }

  private void add(double[] row, double lower, double upper) {
    if (lower == upper) {
      equations.add(row);
      levels.add(lower);
      return;
    }
    if (Double.isFinite(lower)) {
      rows.add(row);
      limits.add(lower);
    }
    if (Double.isFinite(upper)) {
      rows.add(negated(row));
      limits.add(-upper);
    }
  }

  public static double[] admm(Program program) {
    HipparchusProgram dense = new HipparchusProgram(program);
    ADMMQPOption option = new ADMMQPOption();
    option.setEps(ADMM_TOLERANCE);
    dense.data.add(option);
    if (!dense.rows.isEmpty()) {
      dense.data.add(new LinearInequalityConstraint(matrix(dense.rows), vector(dense.limits)));
    }
    return new ADMMQPOptimizer().optimize(dense.toArray()).getX().toArray();
  }

  public static double[] sqp(Portfolio portfolio) {
    HipparchusProgram dense = new HipparchusProgram(portfolio.linear);
    int n = portfolio.linear.q().length;
    dense.limits.add(-Portfolio.MAX_VARIANCE);
    RealMatrix linear = matrix(dense.rows);
    dense.data.add(new InitialGuess(Points.filled(n, 1.0 / n)));
    dense.data.add(
        new InequalityConstraint(vector(dense.limits)) {
          @Override
          public int dim() {
            return n;
          }

          @Override
          public RealVector value(RealVector x) {
            return linear.operate(x).append(-portfolio.variance(x.toArray(), new double[n]));
          }

          @Override
          public RealMatrix jacobian(RealVector x) {
            double[] gradient = new double[n];
            portfolio.variance(x.toArray(), gradient);
            List<double[]> rows = new ArrayList<>(dense.rows);
            rows.add(negated(gradient));
            return matrix(rows);
          }
        });
    return new SQPOptimizerS().optimize(dense.toArray()).getX().toArray();
  }

  private OptimizationData[] toArray() {
    return data.toArray(OptimizationData[]::new);
  }

  private static double[] negated(double[] vector) {
    return Arrays.stream(vector).map(entry -> -entry).toArray();
  }

  private static RealMatrix matrix(List<double[]> rows) {
    return new Array2DRowRealMatrix(rows.toArray(double[][]::new), false);
  }

  private static RealVector vector(List<Double> entries) {
    return new ArrayRealVector(entries.toArray(Double[]::new));
  }
}
