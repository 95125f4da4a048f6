package dev.osga.constraints.internal.sqp;

import dev.osga.constraints.internal.qp.Hessian;
import dev.osga.internal.Vectors;
import dev.osga.internal.descent.FactoredHessian;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The BFGS matrix of the steps s and changes of gradient y. At first it has a limited memory, and
 * is written out as a diagonal and two terms for each pair (Nocedal and Wright, Numerical
 * Optimization, section 7.2). It becomes a full matrix once the steps would have paid for one.
 */
final class BfgsModel {
  /** Factoring a quadratic program costs n times the square of the number of pairs. */
  private static final double WORK = 4e5;

  private static final int FEWEST_PAIRS = 6;
  private static final int MOST_PAIRS = 30;

  /** Less curvature than this share of the model's would make the matrix singular in rounding. */
  private static final double LEAST_CURVATURE = 1e-8;

  /** A pair that the matrix already fits this well adds only cost. */
  private static final double FITTED = 1e-6;

  /** The dimension at which a program with a full matrix costs about as much as one without. */
  private static final double FULL_DIMENSION = 150;

  @SuppressWarnings("ArrayRecordComponent")
  private record Pair(double[] step, double[] change) {}

  private final Deque<Pair> pairs = new ArrayDeque<>();
  private final int capacity;
  private final DiagonalCurvature diagonal;
  private Hessian matrix;
  private @Nullable FactoredHessian full;
  private int curvedSteps;

  BfgsModel(int dimension) {
    capacity = (int) Vectors.clamp(Math.sqrt(WORK / dimension), FEWEST_PAIRS, MOST_PAIRS);
    diagonal = new DiagonalCurvature(dimension);
    matrix = Hessian.ofDiagonal(new double[dimension]);
  }

  /** Returns the matrix, which is 0 in each coordinate whose slope has never changed. */
  Hessian matrix() {
    return matrix;
  }

  void update(double[] step, double[] change) {
    if (full != null) {
      full.softenAndUpdate(step, change);
      writeOut(full);
      return;
    }
    double curvature = Vectors.dot(step, change);
    double expected = Vectors.dot(step, matrix.times(step));
    if (curvature > LEAST_CURVATURE * Math.max(expected, Vectors.absDot(step, change))) {
      curvedSteps++;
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
    double n = step.length;
    if (curvedSteps > n * Math.max(1, Math.pow(n / FULL_DIMENSION, 3))) {
      startFull(step.length);
    }
  }

  private void startFull(int dimension) {
    double[] entries = diagonal.entries();
    double least =
        LEAST_CURVATURE * Arrays.stream(entries).filter(entry -> entry > 0).min().orElse(1);
    FactoredHessian started = new FactoredHessian(dimension);
    started.setDiagonal(j -> Math.max(least, entries[j]));
    pairs.forEach(pair -> started.update(pair.step, pair.change));
    full = started;
    writeOut(started);
  }

  private void writeOut(FactoredHessian factor) {
    double[][] entries = factor.entries();
    double[] onDiagonal = new double[entries.length];
    for (int j = 0; j < entries.length; j++) {
      onDiagonal[j] = entries[j][j];
      entries[j][j] = 0;
    }
    matrix = new Hessian(onDiagonal, entries, List.of());
  }

  private Hessian unroll() {
    List<Hessian.Term> terms = new ArrayList<>();
    Hessian growing = new Hessian(diagonal.entries(), new double[0][], terms);
    for (Pair pair : pairs) {
      double[] predicted = growing.times(pair.step);
      double expected = Vectors.dot(pair.step, predicted);
      double curvature = Vectors.dot(pair.step, pair.change);
      double misfit = Vectors.absDot(Vectors.difference(predicted, pair.change), pair.step);
      if (expected > LEAST_CURVATURE * curvature && misfit > FITTED * curvature) {
        terms.add(new Hessian.Term(1, Vectors.times(1 / Math.sqrt(curvature), pair.change)));
        terms.add(new Hessian.Term(-1, Vectors.times(1 / Math.sqrt(expected), predicted)));
      }
    }
    return growing;
  }
}
