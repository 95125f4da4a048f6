package dev.osga.constraints.internal.qp;

import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;

/**
 * Guesses the units of the variables from a matrix, by Ruiz's equilibration (2001): rows and
 * columns are divided by the roots of their largest entries until these are all near 1.
 */
public final class Equilibration {
  /** Each pass halves the logarithm of what is left to do. */
  private static final int PASSES = 8;

  /** A column of stray tiny entries says little about its variable. */
  private static final double LARGEST_UNIT = 1e6;

  private Equilibration() {}

  /** Returns a unit for each column. The units of the rows do not affect it. */
  public static double[] columnUnits(SparseRows matrix, Runnable checkLimits) {
    SparseRows transposed = matrix.transposed();
    double[] units = Vectors.filled(matrix.columns(), 1);
    double[] rowScales = matrix.maxNorms();
    for (int i = 0; i < rowScales.length; i++) {
      rowScales[i] = rowScales[i] > 0 ? 1 / rowScales[i] : 1;
    }
    for (int pass = 0; pass < PASSES; pass++) {
      checkLimits.run();
      double[] rowNorms = matrix.maxNorms(units);
      balance(units, transposed.maxNorms(rowScales));
      balance(rowScales, rowNorms);
    }
    for (int j = 0; j < units.length; j++) {
      units[j] = Math.min(units[j], LARGEST_UNIT);
    }
    return units;
  }

  private static void balance(double[] scales, double[] norms) {
    for (int k = 0; k < scales.length; k++) {
      scales[k] = norms[k] > 0 ? Math.sqrt(scales[k]) / Math.sqrt(norms[k]) : scales[k];
    }
  }
}
