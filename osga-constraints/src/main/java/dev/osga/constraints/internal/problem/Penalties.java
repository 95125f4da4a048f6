package dev.osga.constraints.internal.problem;

import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import java.util.Arrays;

/**
 * The constraints' part of the augmented Lagrangian (Rockafellar, 1973). For values c that must lie
 * in a set C, multipliers y and weights w, it is the least of {@code <y, r> + <r, w r> / 2} over
 * all r with c - r in C.
 *
 * <p>It is convex, and not positive at any feasible point. With y = 0 it is half the weighted sum
 * of the squared excesses.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Penalties(double[][] multipliers, double[][] weights) {
  /**
   * The penalties at one position.
   *
   * @param multipliers y + w r, the derivative by the values and the next estimate of y
   */
  public record Value(double value, double[][] multipliers) {}

  /** Returns weights that make each excess count as a distance from this position. */
  public static double[][] distanceWeights(Position position) {
    return position.linearizations().stream()
        .map(Penalties::distanceWeights)
        .toArray(double[][]::new);
  }

  private static double[] distanceWeights(Linearization linearization) {
    SparseRows jacobian = linearization.jacobian();
    double[] weights = new double[jacobian.rows()];
    for (int i = 0; i < weights.length; i++) {
      double norm = Vectors.norm(jacobian.values, jacobian.starts[i], jacobian.starts[i + 1]);
      if (!linearization.condition().isLinear()) {
        // Near its own minimum a function is flat, but not where it meets its bound.
        double[] bound = {Double.POSITIVE_INFINITY};
        linearization.condition().project(bound);
        double length = Vectors.norm(linearization.x());
        double depth = bound[0] - linearization.values()[i];
        norm = Double.isFinite(depth) ? Math.max(norm, depth / (length > 0 ? length : 1)) : norm;
      }
      weights[i] = norm > 0 ? 1 / (norm * norm) : 1;
    }
    return weights;
  }

  /** Returns the value at a position, and adds the gradient. */
  public double evaluate(Position position, double[] gradient) {
    Value value = at(position);
    position.addSlope(1, value.multipliers, gradient);
    return value.value;
  }

  /** Returns the least value that the penalties can have. */
  public double floor() {
    double floor = 0;
    for (int b = 0; b < weights.length; b++) {
      for (int i = 0; i < weights[b].length; i++) {
        floor -= multipliers[b][i] * multipliers[b][i] / (2 * weights[b][i]);
      }
    }
    return floor;
  }

  /** Adds the diagonal of {@link #addHessian}'s matrix. */
  public void addDiagonal(Position position, double[] diagonal) {
    forEachActiveRow(
        position,
        (rows, i, weight) -> {
          for (int k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
            diagonal[rows.indices[k]] += weight * rows.values[k] * rows.values[k];
          }
        });
  }

  /** Adds the Gauss-Newton matrix, which for rows is the Hessian. */
  public void addHessian(Position position, double[][] hessian) {
    forEachActiveRow(
        position,
        (rows, i, weight) -> {
          for (int k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
            for (int l = rows.starts[i]; l < rows.starts[i + 1]; l++) {
              hessian[rows.indices[k]][rows.indices[l]] += weight * rows.values[k] * rows.values[l];
            }
          }
        });
  }

  private interface RowAction {
    void accept(SparseRows rows, int row, double weight);
  }

  private void forEachActiveRow(Position position, RowAction action) {
    double[][] active = at(position).multipliers;
    for (int b = 0; b < active.length; b++) {
      for (int i = 0; i < active[b].length; i++) {
        if (active[b][i] != 0) {
          action.accept(position.linearizations().get(b).jacobian(), i, weights[b][i]);
        }
      }
    }
  }

  public Value at(Position position) {
    double sum = 0;
    double[][] next = new double[multipliers.length][];
    for (int b = 0; b < next.length; b++) {
      Linearization linearization = position.linearizations().get(b);
      double[] values = linearization.values();
      double[] y = multipliers[b];
      double[] w = weights[b];
      double[] shifted = new double[values.length];
      Arrays.setAll(shifted, i -> values[i] + y[i] / w[i]);
      double[] nearest = shifted.clone();
      linearization.condition().project(nearest);
      next[b] = new double[values.length];
      for (int i = 0; i < values.length; i++) {
        boolean slack = nearest[i] == shifted[i];
        double r = slack ? -y[i] / w[i] : values[i] - nearest[i];
        sum += (y[i] + w[i] * r / 2) * r;
        next[b][i] = w[i] * (shifted[i] - nearest[i]);
      }
    }
    return new Value(sum, next);
  }
}
