package dev.osga.models.term;

import dev.osga.internal.Vectors;
import dev.osga.models.operator.MatrixOperator;
import java.util.Arrays;

/** Builds the upper triangle of {@code weight * A^T D A} from D as a sum of outer products. */
public final class HessianSum {
  private final MatrixOperator matrix;
  private final double weight;
  private final double[][] hessian;
  private final double[] combination;

  HessianSum(MatrixOperator matrix, double weight, double[][] hessian) {
    this.matrix = matrix;
    this.weight = weight;
    this.hessian = hessian;
    this.combination = new double[matrix.columns()];
  }

  /** Adds a multiple of a row of A to the vector that {@link #addSquare} will use. */
  public HessianSum include(int row, double factor) {
    for (int j = 0; factor != 0 && j < combination.length; j++) {
      combination[j] += factor * matrix.get(row, j);
    }
    return this;
  }

  /** Adds a multiple of the vector's outer product, and starts a new vector. */
  public void addSquare(double factor) {
    for (int i = 0; i < combination.length; i++) {
      if (combination[i] != 0) {
        Vectors.add(
            weight * factor * combination[i], combination, hessian[i], i, combination.length);
      }
    }
    Arrays.fill(combination, 0);
  }
}
