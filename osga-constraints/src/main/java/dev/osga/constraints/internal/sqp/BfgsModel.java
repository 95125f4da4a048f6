package dev.osga.constraints.internal.sqp;

import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.qp.Hessian;
import dev.osga.spi.VectorMath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The limited-memory BFGS matrix of the latest steps s and changes of gradient y, written out as a
 * diagonal and two terms for each pair (Nocedal and Wright, Numerical Optimization, section 7.2).
 */
final class LimitedBfgs {
  /** Factoring a quadratic program costs n times the square of the number of pairs. */
  private static final double WORK = 4e5;

  private static final int FEWEST_PAIRS = 6;
  private static final int MOST_PAIRS = 30;

  /** Less curvature than this share of the model's would make the matrix singular in rounding. */
  private static final double LEAST_CURVATURE = 1e-8;

  /** A pair that the matrix already fits this well adds only cost. */
  private static final double FITTED = 1e-10;

  @SuppressWarnings("ArrayRecordComponent")
  private record Pair(double[] step, double[] change) {}

  private final Deque<Pair> pairs = new ArrayDeque<>();
  private final int capacity;
  private final DiagonalCurvature diagonal;
  private Hessian matrix;

  LimitedBfgs(int dimension) {
    capacity = (int) Vectors.clamp(Math.sqrt(WORK / dimension), FEWEST_PAIRS, MOST_PAIRS);
    diagonal = new DiagonalCurvature(dimension);
    matrix = Hessian.ofDiagonal(new double[dimension]);
  }

  /** Returns the matrix, which is 0 in each coordinate whose slope has never changed. */
  Hessian matrix() {
    return matrix;
  }

  void update(double[] step, double[] change) {
    double curvature = VectorMath.dot(step, change);
    double expected = VectorMath.dot(step, matrix.times(step));
    if (curvature > LEAST_CURVATURE * Math.max(expected, Vectors.absDot(step, change))) {
      if (pairs.size() == capacity) {
        pairs.removeFirst();
      }
      pairs.addLast(new Pair(step, change));
      diagonal.update(step, change, curvature);
    } else {
      // The function is straight here, so what was learnt elsewhere only shortens the steps.
      pairs.clear();
      diagonal.soften();
    }
    matrix = unroll();
  }

  private Hessian unroll() {
    List<Hessian.Term> terms = new ArrayList<>();
    Hessian growing = new Hessian(diagonal.entries(), terms);
    for (Pair pair : pairs) {
      double[] predicted = growing.times(pair.step);
      double expected = VectorMath.dot(pair.step, predicted);
      double curvature = VectorMath.dot(pair.step, pair.change);
      double misfit = Vectors.absDot(Vectors.difference(predicted, pair.change), pair.step);
      if (expected > LEAST_CURVATURE * curvature && misfit > FITTED * curvature) {
        terms.add(new Hessian.Term(1, Vectors.times(1 / Math.sqrt(curvature), pair.change)));
        terms.add(new Hessian.Term(-1, Vectors.times(1 / Math.sqrt(expected), predicted)));
      }
    }
    return growing;
  }
}
