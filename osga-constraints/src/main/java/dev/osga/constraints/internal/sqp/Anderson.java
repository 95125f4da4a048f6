package dev.osga.constraints.internal.sqp;

import dev.osga.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Anderson's acceleration of the iteration {@code v <- v + r(v)} (Walker and Ni, SIAM Journal on
 * Numerical Analysis 49, 2011). It goes on from the blend of the last iterates whose residuals
 * cancel best, and takes a step back if that has made the residual grow.
 */
final class Anderson {
  /** The differences that are kept; then it starts afresh, as COSMO does. */
  private static final int MEMORY = 20;

  /** A plain step never lengthens the residual, and an accelerated one may by this factor. */
  private static final double MOST_GROWTH = 2;

  /** That leeway fades by this factor at each step, or small growths could compound for ever. */
  private static final double FADING = 0.9;

  /** A difference of which only this share is new would make the blend's weights wild. */
  private static final double INDEPENDENT = 1e-6;

  /**
   * Orthonormal changes of the residual, and the changes of the plain iterate that go with them.
   */
  private final List<double[]> residualChanges = new ArrayList<>();

  private final List<double[]> iterateChanges = new ArrayList<>();

  private double[] lastResidual = {};
  private double[] lastPlain = {};
  private double longestAllowed = Double.POSITIVE_INFINITY;

  /** Forgets everything, as the iteration has changed. */
  void clear() {
    longestAllowed = Double.POSITIVE_INFINITY;
    dropDifferences();
  }

  private void dropDifferences() {
    residualChanges.clear();
    iterateChanges.clear();
    lastResidual = new double[0];
  }

  /** Returns the next iterate, given this one and its residual, which it keeps. */
  double[] next(double[] v, double[] residual) {
    double length = Vectors.norm(residual);
    if (!residualChanges.isEmpty()
        && !(length <= Math.max(longestAllowed, Vectors.norm(lastResidual)))) {
      dropDifferences();
      return lastPlain;
    }
    longestAllowed = Math.min(FADING * longestAllowed, MOST_GROWTH * length);
    double[] plain = v.clone();
    Vectors.add(1, residual, plain);
    if (residualChanges.size() == MEMORY) {
      residualChanges.clear();
      iterateChanges.clear();
    }
    if (lastResidual.length > 0) {
      learn(Vectors.difference(residual, lastResidual), Vectors.difference(plain, lastPlain));
    }
    lastResidual = residual;
    lastPlain = plain;
    double[] next = plain.clone();
    for (int k = 0; k < residualChanges.size(); k++) {
      Vectors.add(-Vectors.dot(residualChanges.get(k), residual), iterateChanges.get(k), next);
    }
    return next;
  }

  private void learn(double[] residualChange, double[] iterateChange) {
    double size = Math.max(Vectors.norm(residualChange), Vectors.norm(iterateChange));
    for (int k = 0; k < residualChanges.size(); k++) {
      double along = Vectors.dot(residualChanges.get(k), residualChange);
      Vectors.add(-along, residualChanges.get(k), residualChange);
      Vectors.add(-along, iterateChanges.get(k), iterateChange);
    }
    double length = Vectors.norm(residualChange);
    if (length > INDEPENDENT * size) {
      residualChanges.add(Vectors.times(1 / length, residualChange));
      iterateChanges.add(Vectors.times(1 / length, iterateChange));
    }
  }
}
