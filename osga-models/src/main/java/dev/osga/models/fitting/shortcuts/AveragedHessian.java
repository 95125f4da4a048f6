package dev.osga.models.fitting.shortcuts;

import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.HessianPass;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.kernel.Panel;
import org.jspecify.annotations.Nullable;

/**
 * The curvature that a piecewise linear loss has on average near a {@link SubsampleFit}'s point.
 * While each step still crosses many kinks, it predicts far better than the few rows that happen to
 * be curved. It is summed once, and the solver's updates refine it for a while.
 */
public final class AveragedHessian implements StandInHessian {
  /** A step leaves about 1 / k of the error if the Hessian has k rows for each unknown. */
  private static final double MOST_ROWS_PER_UNKNOWN = 70;

  /** Beyond this share of the rows their density is no longer that at the kink. */
  private static final double MOST_SHARE = 0.1;

  /** Sorted data need blocks from all over. */
  private static final int LEAST_BLOCKS = 24;

  /** A column with less than this share of its usual curvature is too rare for these rows. */
  private static final double RARE = 0.2;

  /** After this many evaluations the steps are so short that single kinks decide. */
  private static final int LIFE = 20;

  /** The steps that share the cost of the sum, at the least. */
  private static final int STEPS = 4;

  private final LinearProblem problem;
  private final SubsampleFit subsample;
  private final double rows;
  private double @Nullable [] square;
  private int age;

  public AveragedHessian(LinearProblem problem, SubsampleFit subsample) {
    this.problem = problem;
    this.subsample = subsample;
    rows =
        Math.min(MOST_ROWS_PER_UNKNOWN * problem.dimension(), MOST_SHARE * problem.summary.rows());
  }

  /** Nothing is offered until the run is at the subsample's fit. */
  @Override
  public double cost() {
    if (!subsample.hasLanded()) {
      return Double.POSITIVE_INFINITY;
    }
    return square == null ? HessianCost.inEvaluations(problem, rows) / STEPS : DEAR;
  }

  @Override
  public boolean wearsOut() {
    return square != null && ++age == LIFE;
  }

  @Override
  public double[] square(Point point, Shards shards) {
    if (square == null) {
      LinearProblem sample = sample();
      double span = subsample.span(sample == null ? rows : MOST_SHARE * problem.summary.rows());
      HessianPass.Rows spread = spread(span / 2, problem.format.loss().jump() / span);
      square =
          sample == null
              ? new HessianPass(problem.format, point, spread, false).sum(shards).clone()
              : new HessianPass(sample.format, point, spread, false).sum(sample.shards);
      raiseRareColumns(square);
    }
    return square;
  }

  /** Returns just enough blocks to hold the rows, or null if that would be most of them. */
  private @Nullable LinearProblem sample() {
    LocalShards all = problem.denseRows();
    double share = rows / MOST_SHARE / problem.summary.rows();
    if (all == null || share > 0.5) {
      return null;
    }
    return problem.onRows(all.sample((int) Math.max(LEAST_BLOCKS, share * all.blocks()), 0.5));
  }

  private void raiseRareColumns(double[] square) {
    int columns = problem.format.columns();
    int next = Panel.order(columns) + 1;
    double[] usual = problem.diagonal(square[columns * next]);
    for (int j = 0; j < columns; j++) {
      square[j * next] = square[j * next] < RARE * usual[j] ? usual[j] : square[j * next];
    }
  }

  /** Spreads the kink evenly over the residuals up to the reach. */
  private static HessianPass.Rows spread(double reach, double curvature) {
    return tile -> {
      for (int i = 0; i < tile.size; i++) {
        boolean near = Math.abs(tile.prediction[i] - tile.target[i]) <= reach;
        tile.derivative[i] = near ? tile.weight[i] * curvature : 0;
      }
    };
  }
}
