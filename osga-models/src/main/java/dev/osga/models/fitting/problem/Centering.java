package dev.osga.models.fitting.problem;

import dev.osga.internal.Vectors;
import dev.osga.models.fitting.rows.HessianPass;
import dev.osga.models.kernel.Center;
import dev.osga.models.kernel.Panel;
import java.util.Arrays;

/**
 * The change of variables that subtracts its mean from each column and lets the intercept absorb
 * it. The coefficients stay as they are, and so do their domain and penalty.
 *
 * <p>A column that every row stores is centred entry by entry, which is accurate whatever its mean.
 * Any other has a mean comparable to its spread, and is centred by algebra on the sums.
 */
public final class Centering {
  /** Below this ratio of squared mean to variance, algebra loses at most four digits. */
  private static final double MILD = 1e4;

  final Center stored;
  private final double[] means;
  private final double[] implied;
  private final boolean hasImplied;
  private final boolean intercept;
  private final int columns;

  /** Creates the change of variables, which is the identity unless it is {@code active}. */
  Centering(Moments moments, boolean hasDenseRows, boolean intercept, boolean active) {
    this.intercept = intercept;
    this.columns = moments.means.length;
    this.means = active ? moments.means : new double[columns];
    this.implied = new double[columns];
    double[] explicit = new double[columns];
    for (int j = 0; j < columns; j++) {
      if (moments.isFull[j]
          && (hasDenseRows || means[j] * means[j] > MILD * moments.variances[j])) {
        explicit[j] = means[j];
      } else {
        implied[j] = means[j];
      }
    }
    this.hasImplied = Vectors.maxNorm(implied) != 0;
    this.stored = new Center(explicit);
  }

  /** Returns what the shards add to each score at the solver's point x. */
  public double offset(double[] x) {
    return !intercept ? 0 : hasImplied ? x[columns] - Vectors.dot(implied, x) : x[columns];
  }

  /** Returns how much the intercept of the centred columns exceeds that of the raw ones. */
  double interceptShift(double[] x) {
    return Vectors.dot(means, x);
  }

  double meansNorm() {
    return Vectors.norm(means);
  }

  /** Returns the part of a column's mean that is left in it. */
  public double remainingMean(Moments moments, int column) {
    return moments.means[column] - means[column];
  }

  /** Returns what the offset's slope is multiplied by and taken from a column's in the gradient. */
  public double impliedMean(int column) {
    return implied[column];
  }

  /** Writes the solver's gradient, given those in the coefficients and in the offset. */
  public void gradient(double[] sums, double slope, double[] gradient) {
    if (hasImplied) {
      for (int j = 0; j < columns; j++) {
        gradient[j] = sums[j] - slope * implied[j];
      }
    } else {
      System.arraycopy(sums, 0, gradient, 0, columns);
    }
    if (intercept) {
      gradient[columns] = slope;
    }
  }

  /** Writes the upper triangle of the solver's Hessian, given that of {@link HessianPass#sum}. */
  public void hessian(double[] square, double[][] hessian) {
    int order = Panel.order(columns);
    int dimension = intercept ? columns + 1 : columns;
    for (int i = 0; i < dimension; i++) {
      System.arraycopy(square, i * order + i, hessian[i], i, dimension - i);
    }
    if (hasImplied) {
      double corner = square[columns * order + columns];
      double[] edge = new double[columns];
      Arrays.setAll(edge, i -> hessian[i][columns]);
      for (int i = 0; i < columns; i++) {
        hessian[i][columns] -= corner * implied[i];
        for (int j = i; j < columns; j++) {
          hessian[i][j] -= implied[i] * edge[j] + hessian[i][columns] * implied[j];
        }
      }
    }
  }
}
