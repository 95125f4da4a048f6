package dev.osga.models.fitting.shortcuts;

import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Center;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Tile;
import java.util.Arrays;

/**
 * Bounds the change in a row's score by the row's norm times the distance between two points, by
 * the inequality of Cauchy and Schwarz, with each column measured by its own spread.
 */
final class ScoreBound {
  private final double[] spreads;
  private final double[] inverses;
  private final Center center;

  ScoreBound(LinearProblem problem) {
    spreads = Arrays.copyOf(problem.spreads(), problem.format.columns());
    inverses = Arrays.stream(spreads).map(spread -> spread > 0 ? 1 / spread : 0).toArray();
    center = problem.format.center();
  }

  double distance(Point a, Point b) {
    double sum = square(a.offset() - b.offset());
    for (int j = 0; j < spreads.length; j++) {
      sum += square((a.w()[j] - b.w()[j]) * spreads[j]);
    }
    return Math.sqrt(sum);
  }

  /** Sets the tile's derivatives to the rows' squared norms, without their 1 for the offset. */
  void squaredNorms(Block block, Tile tile) {
    block.squaredNorms(Kernels.best(), center, inverses, tile);
  }

  private static double square(double value) {
    return value * value;
  }
}
