package dev.osga.models.imaging;

import dev.osga.internal.Vectors;
import dev.osga.models.term.Sums;
import java.util.Arrays;

/**
 * The work on one row of a {@link TotalVariation}. The loops are short, share one index and sum by
 * columns, because Java 17 vectorises no others.
 */
final class VariationRow {
  /** Below this size squares underflow, and a length would come out too small. */
  private static final double LEAST_LENGTH = 1e-150;

  private final int columns;
  private final int rows;
  private final boolean isotropic;
  private final double[] across;
  private final double[] down;
  private final double[] centerAcross;
  private final double[] centerDown;
  private final double[] multiplierAcross;
  private final double[] multiplierDown;
  private final double[] multiplierAbove;
  private final double[] spare;
  private final double[] exact;
  private final double[] cut;
  private final double[] moved;

  VariationRow(int columns, int rows, boolean isotropic) {
    this.columns = columns;
    this.rows = rows;
    this.isotropic = isotropic;
    this.across = new double[columns];
    this.down = new double[columns];
    this.centerAcross = new double[columns];
    this.centerDown = new double[columns];
    this.multiplierAcross = new double[columns];
    this.multiplierDown = new double[columns];
    this.multiplierAbove = new double[columns];
    this.spare = new double[columns];
    this.exact = new double[columns];
    this.cut = new double[columns];
    this.moved = new double[columns];
  }

  /** Starts a band. */
  void reset() {
    Arrays.fill(multiplierDown, 0);
    Arrays.fill(exact, 0);
    Arrays.fill(cut, 0);
    Arrays.fill(moved, 0);
  }

  /** Moves on to a row, and takes its differences. */
  void load(double[] picture, int row) {
    int first = row * columns;
    Vectors.copy(multiplierDown, multiplierAbove);
    System.arraycopy(picture, first, spare, 0, columns);
    System.arraycopy(picture, first + 1, across, 0, columns - 1);
    across[columns - 1] = spare[columns - 1];
    System.arraycopy(picture, row < rows - 1 ? first + columns : first, down, 0, columns);
    Vectors.add(-1, spare, across);
    Vectors.add(-1, spare, down);
  }

  /** Sets the multipliers to those of a subgradient. */
  void takeSigns() {
    Vectors.copy(across, multiplierAcross);
    Vectors.copy(down, multiplierDown);
    shorten(LEAST_LENGTH);
  }

  /** Sets the multipliers to the nearest allowed ones to {@code center + difference / width}. */
  void project(double[] centers, int row, double width) {
    System.arraycopy(centers, row * columns, centerAcross, 0, columns);
    System.arraycopy(centers, (rows + row) * columns, centerDown, 0, columns);
    Vectors.step(centerAcross, 1 / width, across, multiplierAcross);
    Vectors.step(centerDown, 1 / width, down, multiplierDown);
    shorten(1);
  }

  /** Divides each multiplier by its length, or by the given one if that is more. */
  private void shorten(double leastLength) {
    if (isotropic) {
      inverseLengths(spare, multiplierAcross, multiplierDown, leastLength);
      multiply(multiplierAcross, spare);
      multiply(multiplierDown, spare);
    } else {
      clip(multiplierAcross, 1 / leastLength);
      clip(multiplierDown, 1 / leastLength);
    }
  }

  void addToSums() {
    if (isotropic) {
      addLengths(exact, across, down);
    } else {
      addSizes(exact, across, down);
    }
    addProducts(cut, multiplierAcross, across);
    addProducts(cut, multiplierDown, down);
    addSquaredDistances(moved, multiplierAcross, centerAcross);
    addSquaredDistances(moved, multiplierDown, centerDown);
  }

  Sums sums(double width) {
    double cutSum = sum(cut);
    return new Sums(cutSum - 0.5 * width * sum(moved), sum(exact), cutSum);
  }

  /** Writes minus the divergence of the multipliers. */
  void storeDerivative(double[] derivative, int row) {
    spare[0] = 0;
    System.arraycopy(multiplierAcross, 0, spare, 1, columns - 1);
    finishDivergence(spare, multiplierAcross, multiplierAbove, multiplierDown);
    System.arraycopy(spare, 0, derivative, row * columns, columns);
  }

  void storeMultipliers(double[] centers, int row) {
    System.arraycopy(multiplierAcross, 0, centers, row * columns, columns);
    System.arraycopy(multiplierDown, 0, centers, (rows + row) * columns, columns);
  }

  private static void inverseLengths(double[] out, double[] a, double[] b, double least) {
    for (int i = 0; i < out.length; i++) {
      out[i] = 1 / Math.max(least, Math.sqrt(a[i] * a[i] + b[i] * b[i]));
    }
  }

  private static void multiply(double[] values, double[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
  }

  private static void clip(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.min(1, Math.max(-1, factor * values[i]));
    }
  }

  private static void addLengths(double[] sums, double[] a, double[] b) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += Math.sqrt(a[i] * a[i] + b[i] * b[i]);
    }
  }

  private static void addSizes(double[] sums, double[] a, double[] b) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += Math.abs(a[i]) + Math.abs(b[i]);
    }
  }

  private static void addProducts(double[] sums, double[] a, double[] b) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += a[i] * b[i];
    }
  }

  private static void addSquaredDistances(double[] sums, double[] a, double[] b) {
    for (int i = 0; i < sums.length; i++) {
      double distance = a[i] - b[i];
      sums[i] += distance * distance;
    }
  }

  private static void finishDivergence(
      double[] left, double[] right, double[] above, double[] below) {
    for (int i = 0; i < left.length; i++) {
      left[i] = (left[i] - right[i]) + (above[i] - below[i]);
    }
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
