package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.problem.Problem;

/**
 * Damped Newton steps with the surrogate's Hessian. Between Hessians, which may cost as much as
 * many evaluations, BFGS updates keep the matrix current.
 */
final class NewtonDirection implements Direction {
  private static final double LEAST_DAMPING = 1e-14;

  /** A Hessian that costs no more than this many evaluations is taken afresh for every step. */
  private static final double CHEAP = 12;

  private final Problem problem;
  private final Scaling scaling;
  private final DenseDirection dense;
  private final double[][] hessian;
  private final double[] added;
  private double damping;
  private boolean stale = true;
  private long refreshedAt;

  NewtonDirection(Problem problem, Scaling scaling, History history) {
    this.problem = problem;
    this.scaling = scaling;
    int n = problem.dimension();
    dense = new DenseDirection(problem, scaling, history);
    hessian = new double[n][n];
    added = new double[n];
    damping = problem.surrogate().isSmoothed() ? 1e-4 : LEAST_DAMPING;
  }

  @Override
  public void propose(Sample at, Path path) {
    if (stale) {
      refresh(at);
    }
    dense.propose(at, path);
    path.wantsPrecision = problem.surrogate().isSmoothed();
  }

  private void refresh(Sample at) {
    problem.oracle().hessian(at.x, hessian);
    refreshedAt = problem.evaluations();
    stale = false;
    double typical = 0;
    for (int i = 0; i < added.length; i++) {
      typical = Math.max(typical, hessian[i][i] * scaling.inverse(i));
    }
    typical = typical > 0 ? typical : 1;
    for (; damping < 1e3; damping *= 30) {
      for (int i = 0; i < added.length; i++) {
        added[i] = damping * typical / scaling.inverse(i);
      }
      if (dense.matrix.factor(hessian, added)) {
        return;
      }
    }
    damping = 1;
    dense.forget();
  }

  @Override
  public void learn(Sample from, Sample to, double length) {
    dense.measure(from, to);
    double observed = Vectors.dot(dense.s, dense.y);
    double modelled = dense.matrix.curvature(dense.s);
    double damped = 0;
    for (int i = 0; i < added.length; i++) {
      damped += dense.s[i] * added[i] * dense.s[i];
    }
    // Along a valley flatter than the rounding of the Hessian, only updates can learn anything.
    boolean unresolved = damping <= 1e3 * LEAST_DAMPING && observed < 10 * damped;
    boolean mistaken = Math.abs(observed - modelled) > 1e-3 * modelled && !unresolved;
    if (length < 0.3) {
      damping = Math.min(1, damping * Math.min(100, 1 / length));
    } else if (length >= 1) {
      damping = Math.max(LEAST_DAMPING, damping / (10 * length));
    }
    double cost = problem.surrogate().hessianCost();
    stale = mistaken && (cost <= CHEAP || problem.evaluations() - refreshedAt >= cost / 3);
    if (!stale) {
      dense.matrix.update(dense.s, dense.y);
    }
  }

  @Override
  public void forget() {
    stale = true;
  }
}
