package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.problem.ProblemView;

/**
 * Newton steps, damped as by Levenberg and Marquardt, with the surrogate's Hessian. Between
 * Hessians, which may cost as much as many evaluations, BFGS updates keep the matrix current.
 */
final class NewtonDirection implements Direction {
  /** The damping, as a share of the largest curvature, starts at the rounding of the Hessian. */
  private static final double LEAST_DAMPING = 1e-14;

  /** A smoothed loss is flat between its kinks, so its first Hessian needs more. */
  private static final double FIRST_SMOOTHED_DAMPING = 1e-4;

  /** The damping grows by this factor until the matrix can be factored, up to the limit. */
  private static final double RETRY = 30;

  private static final double MOST_DAMPING = 1e3;

  /** A step shorter than this raises the damping by its inverse, up to the limit. */
  private static final double SHORT_STEP = 0.3;

  private static final double MOST_RAISE = 100;

  /** A full step lowers it by this factor. */
  private static final double RELIEF = 10;

  /** Curvature up to this many times that of a damping near the least is lost in rounding. */
  private static final double UNRESOLVED = 10;

  private static final double NEARLY_LEAST_DAMPING = 1e3 * LEAST_DAMPING;

  /** The relative error in the curvature along a step that shows the Hessian to be out of date. */
  private static final double MISTAKEN = 1e-3;

  /** A dear Hessian is renewed once this share of its cost has been spent on evaluations. */
  private static final double SHARE_BEFORE_RENEWAL = 1 / 3.0;

  /** A Hessian that costs no more than this many evaluations is taken afresh for every step. */
  private static final double CHEAP = 12;

  private final ProblemView problem;
  private final Scaling scaling;
  private final DenseDirection dense;
  private final double[][] hessian;
  private final double[] added;
  private double damping;
  private boolean stale = true;
  private long refreshedAt;

  NewtonDirection(ProblemView problem, Scaling scaling, History history) {
    this.problem = problem;
    this.scaling = scaling;
    int n = problem.dimension();
    dense = new DenseDirection(problem, scaling, history);
    hessian = new double[n][n];
    added = new double[n];
    damping = problem.surrogate().isSmoothed() ? FIRST_SMOOTHED_DAMPING : LEAST_DAMPING;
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
    for (; damping < MOST_DAMPING; damping *= RETRY) {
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
    boolean unresolved = damping <= NEARLY_LEAST_DAMPING && observed < UNRESOLVED * damped;
    boolean mistaken = Math.abs(observed - modelled) > MISTAKEN * modelled && !unresolved;
    if (length < SHORT_STEP) {
      damping = Math.min(1, damping * Math.min(MOST_RAISE, 1 / length));
    } else if (length >= 1) {
      damping = Math.max(LEAST_DAMPING, damping / (RELIEF * length));
    }
    double cost = problem.surrogate().hessianCost();
    stale =
        mistaken
            && (cost <= CHEAP
                || problem.evaluations() - refreshedAt >= SHARE_BEFORE_RENEWAL * cost);
    if (!stale) {
      dense.matrix.update(dense.s, dense.y);
    }
  }

  @Override
  public void forget() {
    stale = true;
  }
}
