package dev.osga.models.fitting.path;

import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.HessianPass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.fitting.shortcuts.StandInHessian;
import org.jspecify.annotations.Nullable;

/**
 * The Hessian of an earlier step of a path, which the solver's updates adapt to the present one. It
 * is summed again once the evaluations that its age has cost would have paid for that.
 */
public final class CarriedHessian implements StandInHessian {
  /** The evaluations that a step takes with a fresh Hessian. */
  private static final int FRESH_EVALUATIONS = 5;

  /** A step that takes this many has left the last one too far behind. */
  private static final int LIFE = 20;

  /** Each step factors the Hessian, which must cost less than the evaluations that it saves. */
  private static final double MOST_FACTORING = 6;

  private final LinearProblem problem;
  private final double fullCost;
  private double @Nullable [] square;
  private double debt;
  private int evaluations;
  private boolean served;

  private CarriedHessian(LinearProblem problem, double fullCost) {
    this.problem = problem;
    this.fullCost = fullCost;
  }

  /** Returns the Hessian for a path of this many steps, or null if it would not pay. */
  public static @Nullable CarriedHessian of(LinearProblem problem, int steps) {
    double cost = HessianCost.inEvaluations(problem, problem.summary.rows());
    boolean pays =
        problem.format.loss().isSmooth()
            && cost <= steps
            && HessianCost.inEvaluations(problem, 0) <= MOST_FACTORING;
    return pays ? new CarriedHessian(problem, cost) : null;
  }

  /** Begins the next step, and returns this. */
  public CarriedHessian nextStep() {
    debt += Math.max(0, evaluations - FRESH_EVALUATIONS);
    evaluations = 0;
    served = false;
    return this;
  }

  @Override
  public double cost() {
    return served ? DEAR : 0;
  }

  @Override
  public boolean wearsOut() {
    return ++evaluations == LIFE;
  }

  @Override
  public double[] square(Point point, Shards shards) {
    if (square == null || served || debt >= fullCost) {
      square = HessianPass.ofSmooth(problem.format, point).sum(shards).clone();
      debt = 0;
    }
    served = true;
    return square;
  }
}
