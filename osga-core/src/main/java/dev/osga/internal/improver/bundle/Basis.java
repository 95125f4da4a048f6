package dev.osga.internal.improver.bundle;

import dev.osga.internal.UpdatedCholesky;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Scaling;
import java.util.ArrayList;
import java.util.List;

/**
 * The cuts that have weight, with the Hessian of the dual in their weights: the Gram matrix of
 * their slopes on the coordinates that are free to move.
 *
 * <p>The matrix that is factored also holds a constant for each pair of cuts of f. That changes no
 * Newton step, as their weights keep their sum, and makes it definite where slopes cancel.
 */
final class Basis {
  /**
   * The share of a column's size that is added to the diagonal. It exceeds the rounding of many
   * updates, so dependent slopes need no special care: they give a long step, on which one leaves.
   */
  private static final double DAMPING = 1e-13;

  /** The constant is renewed when the sizes of the slopes have drifted from it by this factor. */
  private static final double DRIFT = 100;

  /** Factoring afresh costs as much as an update for this share of the coordinates. */
  private static final double WORTH_UPDATING = 0.2;

  final List<Cut> cuts = new ArrayList<>();

  private final UpdatedCholesky factor = new UpdatedCholesky();
  private final Scaling scaling;
  private final ProximalStep proximal;
  private final double[] masked;
  private final double[] column;
  private final int[] changed;
  private int changes;
  private double constant = 1;
  private boolean stale = true;

  Basis(Scaling scaling, ProximalStep proximal, int capacity) {
    this.scaling = scaling;
    this.proximal = proximal;
    masked = new double[proximal.step.length];
    changed = new int[masked.length];
    column = new double[capacity];
  }

  /** Has the matrix factored afresh before its next use. */
  void invalidate() {
    stale = true;
  }

  void add(Cut cut) {
    if (!stale) {
      for (int i = 0; i < masked.length; i++) {
        masked[i] = proximal.mobility[i] * cut.slope[i];
      }
      SlopeProducts.dots(cuts, masked, column);
      double own = cut.isNormal ? 0 : constant;
      for (int k = 0; k < cuts.size(); k++) {
        column[k] += cuts.get(k).isNormal ? 0 : own;
      }
      double damping = DAMPING * (cut.size + own);
      factor.append(column, Vectors.dot(masked, cut.slope) + own + damping, damping);
    }
    cut.isBasic = true;
    cuts.add(cut);
  }

  void remove(int position) {
    Cut cut = cuts.remove(position);
    cut.isBasic = false;
    cut.weight = 0;
    if (!stale) {
      factor.remove(position);
    }
  }

  /**
   * Sets the proximal step for the aggregate slope, and the matrix for the coordinates it frees.
   * Returns whether the matrix changed.
   */
  boolean follow(double[] aggregate) {
    changes = 0;
    proximal.follow(aggregate, i -> changed[changes++] = i);
    stale |= changes > WORTH_UPDATING * changed.length;
    // Additions first, so that the matrix is as far from singular as it can be.
    for (int k = 0; k < changes && !stale; k++) {
      if (proximal.mobility[changed[k]] > 0) {
        factor.update(row(changed[k]));
      }
    }
    for (int k = 0; k < changes && !stale; k++) {
      if (proximal.mobility[changed[k]] == 0) {
        stale = !factor.downdate(row(changed[k]));
      }
    }
    double typical = typicalSize();
    if (stale || (typical > 0 && Math.max(typical / constant, constant / typical) > DRIFT)) {
      constant = typical > 0 ? typical : constant;
      refactor();
      return true;
    }
    return changes > 0;
  }

  /** Returns the mean squared norm of the slopes in the blend. */
  double typicalSize() {
    double size = 0;
    for (Cut cut : cuts) {
      size += cut.isNormal ? 0 : cut.weight * cut.size;
    }
    return size;
  }

  private double[] row(int i) {
    double root = Math.sqrt(scaling.inverse(i));
    for (int k = 0; k < cuts.size(); k++) {
      column[k] = root * cuts.get(k).slope[i];
    }
    return column;
  }

  private void refactor() {
    List<Cut> members = List.copyOf(cuts);
    cuts.clear();
    factor.clear();
    stale = false;
    members.forEach(this::add);
  }

  /** Replaces a gradient in the weights by Newton's step for t = 1 that keeps their sum. */
  void solve(double[] gradient) {
    int size = cuts.size();
    for (int k = 0; k < size; k++) {
      column[k] = cuts.get(k).isNormal ? 0 : 1;
    }
    factor.solveTransposed(column);
    factor.solveTransposed(gradient);
    double along = Vectors.dot(column, gradient, 0, size) / Vectors.dot(column, column, 0, size);
    Vectors.add(-along, column, gradient, 0, size);
    factor.solve(gradient);
  }
}
