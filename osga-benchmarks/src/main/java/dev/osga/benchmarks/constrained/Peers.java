package dev.osga.benchmarks.constrained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;

/** The other solvers. Unlike ours, they are given the matrix of a quadratic objective. */
final class Peers {
  /** Tight enough for the rows to pass; the default, 1e-5, is not. */
  private static final double ADMM_TOLERANCE = 1e-9;

  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private Peers() {}

  /** Uses the model with its presolve, at the default settings. */
  static double[] ojalgo(Program program) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (int j = 0; j < program.q().length; j++) {
      limit(model.addVariable().weight(program.q()[j]), program.lower()[j], program.upper()[j]);
    }
    Expression quadratic = model.addExpression().weight(0.5);
    program.p().forEach(e -> quadratic.set(e.row(), e.column(), e.value()));
    Expression[] rows = new Expression[program.rowLower().length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = model.addExpression();
      limit(rows[i], program.rowLower()[i], program.rowUpper()[i]);
    }
    program.a().forEach(e -> rows[e.row()].set(e.column(), e.value()));
    return model.minimise().toRawCopy1D();
  }

  private static void limit(ModelEntity<?> entity, double lower, double upper) {
    if (Double.isFinite(lower)) {
      entity.lower(lower);
    }
    if (Double.isFinite(upper)) {
      entity.upper(upper);
    }
  }

  static double[] hipparchusAdmm(Program program) {
    Sides sides = new Sides(program);
    ADMMQPOption option = new ADMMQPOption();
    option.setEps(ADMM_TOLERANCE);
    List<OptimizationData> data = sides.withEquations();
    data.add(option);
    if (!sides.rows.isEmpty()) {
      data.add(new LinearInequalityConstraint(matrix(sides.rows), vector(sides.limits)));
    }
    return new ADMMQPOptimizer().optimize(data.toArray(OptimizationData[]::new)).getX().toArray();
  }

  static double[] hipparchusSqp(Portfolio portfolio) {
    Sides sides = new Sides(portfolio.linear);
    int n = portfolio.linear.q().length;
    sides.limits.add(-Portfolio.MAX_VARIANCE);
    RealMatrix linear = matrix(sides.rows);
    List<OptimizationData> data = sides.withEquations();
    data.add(new InitialGuess(IntStream.range(0, n).mapToDouble(j -> 1.0 / n).toArray()));
    data.add(
        new InequalityConstraint(vector(sides.limits)) {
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
            List<double[]> rows = new ArrayList<>(sides.rows);
            rows.add(negated(gradient));
            return matrix(rows);
          }
        });
    return new SQPOptimizerS().optimize(data.toArray(OptimizationData[]::new)).getX().toArray();
  }

  /** Bounds and rows as Hipparchus takes them: dense equations, and dense {@code Ax >= b}. */
  private static final class Sides {
    final List<double[]> rows = new ArrayList<>();
    final List<Double> limits = new ArrayList<>();
    private final List<double[]> equations = new ArrayList<>();
    private final List<Double> levels = new ArrayList<>();
    private final Program program;

    Sides(Program program) {
      this.program = program;
      double[][] a = program.dense(program.a(), program.rowLower().length);
      for (int i = 0; i < a.length; i++) {
        add(a[i], program.rowLower()[i], program.rowUpper()[i]);
      }
      for (int j = 0; j < program.q().length; j++) {
        double[] unit = new double[program.q().length];
        unit[j] = 1;
        add(unit, program.lower()[j], program.upper()[j]);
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

    /** Returns all of the problem but its inequalities. */
    List<OptimizationData> withEquations() {
      double[][] p = program.dense(program.p(), program.q().length);
      List<OptimizationData> data = new ArrayList<>();
      data.add(new MaxIter(Integer.MAX_VALUE));
      data.add(new ObjectiveFunction(new QuadraticFunction(p, program.q(), program.r())));
      if (!equations.isEmpty()) {
        data.add(new LinearEqualityConstraint(matrix(equations), vector(levels)));
      }
      return data;
    }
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
