package dev.osga.benchmarks.problem;

import java.util.Arrays;

/**
 * Quantile regression with heavy-tailed noise and a known solution. As many rows as there are
 * unknowns get no noise, and the columns are nudged until the residuals' signs meet the optimality
 * conditions. The last column is all ones.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PlantedQuantile(Data data, double[] solution) {
  public static PlantedQuantile of(Generator generator, Rows features, double tau) {
    int m = features.count();
    int n = features.columns() + 1;
    double[] noise =
        Points.of(m, i -> i < n ? 0 : generator.normal() / Math.sqrt(1 - generator.uniform()));
    double[] sorted = Arrays.stream(noise, n, m).sorted().toArray();
    int below = (int) (tau * (m - n + 1));
    double quantile = (sorted[below - 1] + sorted[below]) / 2;
    Arrays.setAll(noise, i -> i < n ? 0 : noise[i] - quantile);

    double[] slopes = Points.of(m, i -> i < n ? 0 : noise[i] > 0 ? tau : tau - 1);
    slopes[0] = below - tau * (m - n);
    for (int i = 1; i + 1 < n; i += 2) {
      slopes[i] = Math.min(tau, 1 - tau) * generator.uniform();
      slopes[i + 1] = -slopes[i];
    }

    Rows rows = orthogonalTo(slopes, features);
    double[] solution = Points.of(n, j -> generator.normal());
    return new PlantedQuantile(
        new Data(rows, Points.of(m, i -> rows.dot(i, solution) + noise[i])), solution);
  }

  /** The slopes sum to 0, so the column of ones needs no nudge. */
  private static Rows orthogonalTo(double[] slopes, Rows features) {
    int columns = features.columns();
    double squaredLength = Points.dot(slopes, slopes);
    double[] overlap = new double[columns];
    for (int i = 0; i < slopes.length; i++) {
      features.add(i, slopes[i] / squaredLength, overlap);
    }
    double[][] rows = new double[slopes.length][];
    Arrays.setAll(
        rows,
        i ->
            Points.of(
                columns + 1,
                j -> j == columns ? 1 : features.entries(i)[j] - slopes[i] * overlap[j]));
    return Rows.dense(rows);
  }
}
