package dev.osga.models.fitting.proof;

import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.kernel.Panel;
import java.util.stream.IntStream;

/** Tells whether some columns are far enough from collinear for a Hessian to tell them apart. */
public final class Collinearity {
  /** Correlations within this of a singular matrix leave a Newton step only a few digits. */
  private static final double CLOSE = 1e-10;

  private Collinearity() {}

  /** Returns whether these rising columns and the intercept are known not to be that close. */
  public static boolean isAbsent(LinearProblem problem, int[] columns) {
    if (!HessianCost.isOffered(columns.length)) {
      return false;
    }
    Point origin = new Point(problem.format.columns());
    double[] square =
        problem.shards.reduce(CorrectionPass.ofWeights(problem.format, origin, columns));
    int[] places = IntStream.range(0, columns.length + (problem.intercept ? 1 : 0)).toArray();
    return InverseNorm.of(square, Panel.order(columns.length), places, CLOSE) != null;
  }
}
