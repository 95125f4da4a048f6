package dev.osga.benchmarks.problem;

/**
 * The reference for smooth problems: accelerated proximal gradient steps with restarts. It compares
 * gradients and never values, so it goes on long after values have stopped differing.
 */
public final class ProximalGradient {
  /** The error in the value is about the square of this, times the condition number. */
  private static final double RESIDUAL = 1e-9;

  private static final int MAX_STEPS = 2_000_000;

  private ProximalGradient() {}

  public static double minimum(Problem problem) {
    return minimum(problem, Points.filled(problem.dimension(), 1));
  }

  /** Scales steps by the columns' sizes, where the constraint allows it. */
  public static double minimum(Regression model) {
    if (model.constraint().equals(Confines.SIMPLEX)) {
      return minimum(model.problem());
    }
    double[] squares = model.data().rows().meanSquares();
    return minimum(
        model.problem(),
        Points.of(squares.length, j -> Math.max(squares[j] + 10 * model.l2(), 1e-12)));
  }

  private static double minimum(Problem problem, double[] metric) {
    int n = problem.dimension();
    double[] x = problem.start();
    double[] y = x;
    double lipschitz = 1;
    double firstResidual = 0;
    for (int step = 0, run = 0; step < MAX_STEPS; step++, run++) {
      double[] gradient = gradient(problem, y);
      double[] next;
      double squaredStep;
      double against;
      for (lipschitz *= 0.95; ; lipschitz *= 2) {
        next = proximalStep(problem, y, gradient, metric, lipschitz);
        double[] nextGradient = gradient(problem, next);
        double curvature = 0;
        squaredStep = 0;
        against = 0;
        for (int i = 0; i < n; i++) {
          double move = next[i] - y[i];
          curvature += move * (nextGradient[i] - gradient[i]);
          squaredStep += metric[i] * move * move;
          against -= metric[i] * move * (next[i] - x[i]);
        }
        if (curvature <= lipschitz * squaredStep) {
          break;
        }
      }
      double residual = lipschitz * Math.sqrt(squaredStep);
      firstResidual = step == 0 ? residual : firstResidual;
      if (residual <= RESIDUAL * firstResidual) {
        return problem.score(next);
      }
      run = against > 0 ? 0 : run;
      y = new double[n];
      for (int i = 0; i < n; i++) {
        y[i] = next[i] + run / (run + 3.0) * (next[i] - x[i]);
      }
      x = next;
    }
    throw new IllegalStateException("the reference method did not converge");
  }

  private static double[] gradient(Problem problem, double[] x) {
    double[] gradient = new double[x.length];
    problem.callback().evaluate(x, gradient);
    return gradient;
  }

  private static double[] proximalStep(
      Problem problem, double[] y, double[] gradient, double[] metric, double lipschitz) {
    double[] moved = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      double length = 1 / (lipschitz * metric[i]);
      double v = y[i] - length * gradient[i];
      moved[i] = Math.copySign(Math.max(0, Math.abs(v) - length * problem.l1()), v);
    }
    return problem.constraint().project(moved);
  }
}
