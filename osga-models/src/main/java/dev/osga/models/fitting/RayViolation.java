package dev.osga.models.fitting;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.HessianPass;
import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Tile;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;
import org.jspecify.annotations.Nullable;

/**
 * Half the mean square of the scores that point up their row's logistic, binomial or Poisson loss
 * when scaled without end. Its zeros are the directions along which no row's loss ever rises.
 */
final class RayViolation implements StructuredObjective, Surrogate {
  /** A score this far below the largest is taken for a rounded 0. */
  private static final double ROUNDING = 1e-11;

  /** Scores, which are logarithms, have vanished once all are below this. */
  private static final double VANISHED = 0.5;

  private static final int VALUE = 0;
  private static final int SLOPE = 1;
  private static final int LARGEST_VIOLATION = 2;
  private static final int LARGEST_SCORE = 3;

  private final LinearProblem problem;
  private final RowFormat format;
  private final Point point;
  private double @Nullable [] ray;
  private boolean vanished;

  RayViolation(LinearProblem problem) {
    this.problem = problem;
    this.format = problem.format.ofDirections();
    this.point = new Point(format.columns());
  }

  /** Descends until a ray is found or the scores vanish. */
  Result minimize(Osga.Builder solver, double[] start) {
    return solver
        .tolerance(0)
        .listener(progress -> ray == null && !vanished)
        .build()
        .minimize(this, start);
  }

  /**
   * Returns a point evaluated along which no row's loss rises and one's falls for ever, or null.
   */
  double @Nullable [] ray() {
    return ray;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    double[] sums = problem.shards.reduce(new Sum(format, problem.locate(x, point)));
    int scalars = Kernels.padded(format.columns());
    if (!Double.isFinite(sums[scalars + VALUE])) {
      return Double.POSITIVE_INFINITY;
    }
    double largest = sums[scalars + LARGEST_SCORE];
    vanished = largest < VANISHED;
    if (!vanished && sums[scalars + LARGEST_VIOLATION] < ROUNDING * largest) {
      ray = x.clone();
    }
    problem.centering.gradient(sums, sums[scalars + SLOPE], gradient);
    return sums[scalars + VALUE];
  }

  @Override
  public Surrogate surrogate(double[] start) {
    return this;
  }

  @Override
  public double floor() {
    return 0;
  }

  @Override
  public double[] diagonal() {
    return problem.diagonal(0.5);
  }

  @Override
  public double hessianCost() {
    return HessianCost.inEvaluations(problem, problem.summary.rows() / 2);
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    Sum sum = new Sum(format, problem.locate(x, point));
    HessianPass pass = new HessianPass(format, point, sum, false);
    problem.centering.hessian(pass.sum(problem.shards), hessian);
  }

  /** The padded gradient in the coefficients, followed by the scalars. */
  private record Sum(RowFormat format, Point point) implements Pass, HessianPass.Rows {
    @Override
    public int length() {
      return Kernels.padded(format.columns()) + LARGEST_SCORE + 1;
    }

    @Override
    public void add(Shard shard, double[] sums) {
      int scalars = Kernels.padded(format.columns());
      shard.sweep(
          format,
          point,
          (block, row, tile) -> {
            double value = 0;
            double largestViolation = sums[scalars + LARGEST_VIOLATION];
            double largestScore = sums[scalars + LARGEST_SCORE];
            for (int i = 0; i < tile.size; i++) {
              double violation = escapes(tile, i) ? 0 : tile.prediction[i];
              tile.derivative[i] = tile.weight[i] * violation;
              value += tile.derivative[i] * violation;
              largestViolation = Math.max(largestViolation, Math.abs(violation));
              largestScore = Math.max(largestScore, Math.abs(tile.prediction[i]));
            }
            sums[scalars + VALUE] += value / 2;
            sums[scalars + SLOPE] += tile.sumOfDerivatives();
            sums[scalars + LARGEST_VIOLATION] = largestViolation;
            sums[scalars + LARGEST_SCORE] = largestScore;
            block.accumulate(Kernels.best(), format.center(), tile, sums);
          });
    }

    @Override
    public int maxima() {
      return 2;
    }

    @Override
    public void curvatures(Tile tile) {
      for (int i = 0; i < tile.size; i++) {
        tile.derivative[i] = escapes(tile, i) ? 0 : tile.weight[i];
      }
    }

    private boolean escapes(Tile tile, int i) {
      return tile.prediction[i] * format.loss().escape(tile.target[i]) > 0;
    }
  }
}
