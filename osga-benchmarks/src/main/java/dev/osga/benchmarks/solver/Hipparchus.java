package dev.osga.benchmarks.solver;

import dev.osga.Objective;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;

/** Hipparchus's conjugate gradients and its simplex method. */
public final class Hipparchus {
  private Hipparchus() {}

  /** Returns Polak and Ribiere's method on the callback, with a loose and a tight line search. */
  public static Entrant conjugateGradients(Problem problem) {
    DoubleFunction<Solver> solver =
        search -> watch -> descend(watch.callback(), problem.start(), search);
    return Entrant.of(
        "Hipparchus CG", Ours.KERNEL_THREADS, Entrant.settings("line search", solver, 1e-1, 1e-4));
  }

  private static double[] descend(Objective f, double[] start, double search) {
    Remembering last = new Remembering(f);
    return new NonLinearConjugateGradientOptimizer(
            NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
            new SimpleValueChecker(1e-10, 0),
            search,
            1e-12,
            1)
        .optimize(
            new ObjectiveFunction(x -> last.at(x).value),
            new ObjectiveFunctionGradient(x -> last.at(x).gradient.clone()),
            GoalType.MINIMIZE,
            new InitialGuess(start),
            MaxEval.unlimited())
        .getPoint();
  }

  /** Returns the simplex method on quantile regression. Its dense tableau suits only few rows. */
  public static Entrant onQuantile(Data data, double tau) {
    int m = data.rows().count();
    int n = data.rows().columns();
    // The variables are the positive and negative parts of the coefficients, then of the residuals.
    int width = 2 * (n + m);
    List<LinearConstraint> rows = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      double[] row = new double[width];
      for (int j = 0; j < n; j++) {
        row[2 * j] = data.rows().entries(i)[j];
        row[2 * j + 1] = -row[2 * j];
      }
      row[2 * (n + i)] = 1;
      row[2 * (n + i) + 1] = -1;
      rows.add(new LinearConstraint(row, Relationship.EQ, data.targets()[i]));
    }
    double[] costs = Points.of(width, k -> k < 2 * n ? 0 : k % 2 == 0 ? tau : 1 - tau);
    Solver solver =
        watch -> {
          SimplexSolver simplex =
              new SimplexSolver() {
                @Override
                protected void incrementIterationCount() {
                  watch.checkLimits();
                  super.incrementIterationCount();
                }
              };
          double[] parts =
              simplex
                  .optimize(
                      new LinearObjectiveFunction(costs, 0),
                      new LinearConstraintSet(rows),
                      new NonNegativeConstraint(true),
                      GoalType.MINIMIZE,
                      MaxIter.unlimited())
                  .getPoint();
          return Points.of(n, j -> parts[2 * j] - parts[2 * j + 1]);
        };
    return Entrant.of("Hipparchus LP", 1, "Dantzig's rule", solver);
  }

  /** It asks for the value and the gradient apart. That is not held against it. */
  private static final class Remembering {
    private final Objective f;
    private double[] point = {};
    private double[] gradient = {};
    private double value;

    Remembering(Objective f) {
      this.f = f;
    }

    Remembering at(double[] x) {
      if (!Arrays.equals(point, x)) {
        point = x.clone();
        gradient = new double[x.length];
        value = f.evaluate(point, gradient);
      }
      return this;
    }
  }
}
