package dev.osga.models.fitting;

import dev.osga.internal.Vectors;
import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.Barrier;

/** Chooses each Hessian's {@link Barrier}, which fades as the steps gain less. */
final class BarrierControl {
  /** The barrier's weight as a share of a step's gain. */
  private static final double SHARE = 0.03;

  /** The straight rows that the barrier should reach, for each unknown. */
  private static final int ROWS_PER_UNKNOWN = 8;

  /** One count of the rows reached is noisy, so it moves the reach by at most this factor. */
  private static final double MOST_CHANGE = 8;

  private final double wantedRows;
  private final boolean reachesAll;
  private final double[] x;
  private final double[] gradient;
  private final double[] xBefore;
  private final double[] gradientBefore;
  private boolean comparable;
  private double weight;
  private double reach;

  BarrierControl(LinearProblem problem) {
    boolean needed =
        problem.format.loss().hasStraightParts() && HessianCost.isOffered(problem.format.columns());
    int length = needed ? problem.dimension() : 0;
    x = new double[length];
    gradient = new double[length];
    xBefore = new double[length];
    gradientBefore = new double[length];
    wantedRows = (double) ROWS_PER_UNKNOWN * length;
    reachesAll = problem.summary.rows() <= 2 * wantedRows;
  }

  /** Notes an evaluation. */
  void observe(double[] point, double[] slope) {
    Vectors.copy(point, x);
    Vectors.copy(slope, gradient);
  }

  /** Notes that the function has changed, so that its earlier gradients say nothing. */
  void forget() {
    comparable = false;
  }

  /** Returns the barrier for a Hessian at the last point, where the curved zone is this wide. */
  Barrier next(double zone) {
    // The change of slope along the step, which unlike that of the value allows for a penalty.
    double gain = 0;
    for (int j = 0; comparable && j < x.length; j++) {
      gain += (x[j] - xBefore[j]) * (gradient[j] - gradientBefore[j]);
    }
    if (gain > 0 && Double.isFinite(gain)) {
      // A heavy barrier makes the next gain small; the geometric mean keeps that from swinging.
      weight = weight == 0 ? SHARE * gain : Math.sqrt(weight) * Math.sqrt(SHARE * gain);
    }
    Vectors.copy(x, xBefore);
    Vectors.copy(gradient, gradientBefore);
    comparable = true;
    if (reach == 0 && weight > 0) {
      reach = reachesAll ? Double.POSITIVE_INFINITY : zone;
    }
    return new Barrier(weight, reach);
  }

  /** Adjusts the reach, given how many straight rows the last barrier reached. */
  void count(double reached) {
    if (!reachesAll) {
      double factor = wantedRows / Math.max(1, reached);
      reach =
          Math.min(Double.MAX_VALUE, reach * Vectors.clamp(factor, 1 / MOST_CHANGE, MOST_CHANGE));
    }
  }

  /** Returns about how many straight rows a barrier reaches. */
  double rows() {
    return wantedRows;
  }
}
