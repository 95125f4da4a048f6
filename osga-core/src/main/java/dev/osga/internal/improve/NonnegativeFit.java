package dev.osga.internal.improve;

import dev.osga.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Nonnegative least squares by Lawson and Hanson's active-set method, on a QR factorisation. Normal
 * equations would lose the half of the digits that a flat blend of cuts lives in.
 */
final class NonnegativeFit {
  private final int rows;
  private final double[][] basis;

  /** Column k holds the coordinates of the k-th chosen column in the basis. */
  private final double[][] triangle;

  private final int[] chosen;
  private final double[] weights;
  private final double[] norms;
  private final double[] solution;
  private final double[] remainder;
  private final boolean[] barred;
  private int size;

  NonnegativeFit(int rows, int maxColumns) {
    this.rows = rows;
    int rank = Math.min(rows, maxColumns);
    basis = new double[rank][rows];
    triangle = new double[rank][rank];
    chosen = new int[rank];
    solution = new double[rank];
    weights = new double[maxColumns];
    norms = new double[maxColumns];
    barred = new boolean[maxColumns];
    remainder = new double[rows];
  }

  /** Accepts changes to any column, keeping the last fit's choice of columns as a first guess. */
  void refactor(List<double[]> columns) {
    int count = size;
    size = 0;
    for (int k = 0; k < count; k++) {
      int index = chosen[k];
      norms[index] = Vectors.norm(columns.get(index));
      weights[index] = append(index, columns.get(index)) ? weights[index] : 0;
    }
    restoreSigns();
  }

  /**
   * Finds weights w &gt;= 0 that bring the columns' sum closest to the last unit vector. Until
   * {@link #refactor}, later calls go on from this fit, and may only add columns or change those of
   * weight 0.
   */
  void fitLastAxis(List<double[]> columns) {
    int count = columns.size();
    Arrays.fill(barred, false);
    for (int j = 0; j < count; j++) {
      norms[j] = Vectors.norm(columns.get(j));
    }
    for (int round = 0; round < 3 * count && size < basis.length; round++) {
      int entering = mostHelpful(columns, count);
      if (entering < 0) {
        break;
      }
      if (append(entering, columns.get(entering))) {
        restoreSigns();
      }
      barred[entering] = weights[entering] == 0;
    }
  }

  double weight(int column) {
    return weights[column];
  }

  private int mostHelpful(List<double[]> columns, int count) {
    Arrays.fill(remainder, 0);
    remainder[rows - 1] = 1;
    // Twice, so that what is left is orthogonal to the basis even when it is tiny.
    for (int k = 0; k < 2 * size; k++) {
      Vectors.add(-Vectors.dot(basis[k % size], remainder), basis[k % size], remainder);
    }
    double length = Vectors.norm(remainder);
    double best = 1e-13 * length;
    int entering = -1;
    for (int j = 0; j < count && length > 1e-15; j++) {
      if (weights[j] == 0 && !barred[j]) {
        double help = Vectors.dot(columns.get(j), remainder) / norms[j];
        if (help > best) {
          best = help;
          entering = j;
        }
      }
    }
    return entering;
  }

  private boolean append(int index, double[] column) {
    double[] vector = basis[size];
    double[] coordinates = triangle[size];
    Vectors.copy(column, vector);
    Arrays.fill(coordinates, 0);
    for (int k = 0; k < 2 * size; k++) {
      double along = Vectors.dot(basis[k % size], vector);
      coordinates[k % size] += along;
      Vectors.add(-along, basis[k % size], vector);
    }
    double length = Vectors.norm(vector);
    if (!(length > 1e-14 * norms[index])) {
      return false;
    }
    Vectors.scale(1 / length, vector);
    coordinates[size] = length;
    chosen[size++] = index;
    return true;
  }

  /**
   * Moves towards the unconstrained fit, dropping each column whose weight reaches 0 on the way.
   */
  private void restoreSigns() {
    while (true) {
      for (int k = 0; k < size; k++) {
        solution[k] = basis[k][rows - 1];
      }
      for (int k = size - 1; k >= 0; k--) {
        solution[k] /= triangle[k][k];
        Vectors.add(-solution[k], triangle[k], solution, 0, k);
      }
      double share = 1;
      int leaving = -1;
      for (int k = 0; k < size; k++) {
        double weight = weights[chosen[k]];
        if (!(solution[k] > 0)) {
          double room = weight > 0 ? weight / (weight - solution[k]) : 0;
          if (!(room > share)) {
            share = room;
            leaving = k;
          }
        }
      }
      for (int k = 0; k < size && share > 0; k++) {
        weights[chosen[k]] += share * (solution[k] - weights[chosen[k]]);
      }
      if (leaving < 0) {
        return;
      }
      remove(leaving);
    }
  }

  private void remove(int position) {
    weights[chosen[position]] = 0;
    size--;
    double[] spare = triangle[position];
    System.arraycopy(chosen, position + 1, chosen, position, size - position);
    System.arraycopy(triangle, position + 1, triangle, position, size - position);
    triangle[size] = spare;
    for (int k = position; k < size; k++) {
      double length = Math.hypot(triangle[k][k], triangle[k][k + 1]);
      double cos = triangle[k][k] / length;
      double sin = triangle[k][k + 1] / length;
      for (int j = k; j < size; j++) {
        double upper = triangle[j][k];
        triangle[j][k] = cos * upper + sin * triangle[j][k + 1];
        triangle[j][k + 1] = cos * triangle[j][k + 1] - sin * upper;
      }
      double[] first = basis[k];
      double[] second = basis[k + 1];
      for (int i = 0; i < rows; i++) {
        double upper = first[i];
        first[i] = cos * upper + sin * second[i];
        second[i] = cos * second[i] - sin * upper;
      }
    }
  }
}
