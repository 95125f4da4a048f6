package dev.osga.models.fitting.proof;

import dev.osga.internal.UpdatedCholesky;
import dev.osga.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An upper bound on the norm {@code sqrt(r^T M^-1 r)} that allows for rounding in both r and M. If
 * the Cholesky factorisation of M, scaled to a unit diagonal and lowered by a shift, succeeds, then
 * M has no eigenvalue below that shift less its rounding (Rump, BIT 46, 2006).
 */
final class InverseNorm {
  /** A large shift makes the errors of r count least, so that comes first. */
  private static final double FIRST_SHIFT = 1e-4;

  private static final double SHRINKING = 1e-4;

  private final UpdatedCholesky factor;
  private final double[] units;
  private final double leastEigenvalue;

  private InverseNorm(UpdatedCholesky factor, double[] units, double leastEigenvalue) {
    this.factor = factor;
    this.units = units;
    this.leastEigenvalue = leastEigenvalue;
  }

  /**
   * Returns the norm, or null if rounding could hide that M is singular.
   *
   * @param square holds the upper triangle of M, in rows of length {@code order}
   * @param places the rising rows of the square that make up M
   * @param rounding the error in an entry of the scaled M
   */
  static @Nullable InverseNorm of(double[] square, int order, int[] places, double rounding) {
    double[] units =
        Arrays.stream(places).mapToDouble(j -> Math.sqrt(square[j * order + j])).toArray();
    double leastShift = 2 * places.length * (rounding + places.length * Math.ulp(1.0));
    for (double shift = FIRST_SHIFT; ; shift = Math.max(leastShift, shift * SHRINKING)) {
      UpdatedCholesky factor = new UpdatedCholesky();
      boolean definite = true;
      for (int i = 0; definite && i < places.length; i++) {
        double[] row = new double[i + 1];
        for (int k = 0; k <= i; k++) {
          row[k] = square[places[k] * order + places[i]] / units[k] / units[i];
        }
        row[i] -= shift;
        definite = factor.appendIfDefinite(row, 0);
      }
      if (definite) {
        return new InverseNorm(factor, units, shift / 2);
      } else if (shift <= leastShift) {
        return null;
      }
    }
  }

  /** Returns a bound for every vector within these errors of r. */
  double of(double[] r, double[] errors) {
    double[] scaled = new double[units.length];
    Arrays.setAll(scaled, k -> errors[k] / units[k]);
    double error = Vectors.norm(scaled) / Math.sqrt(leastEigenvalue);
    Arrays.setAll(scaled, k -> r[k] / units[k]);
    factor.solveTransposed(scaled);
    return Vectors.norm(scaled) + error;
  }
}
