package dev.osga.benchmarks.problem;

import java.util.Arrays;

/** The real data in the samples folder: a header, then numbers, with the target last. */
public final class Samples {
  private Samples() {}

  /** Returns the data in their own units, with a last column of ones for an intercept. */
  public static Data withOnes(String file) {
    double[][] table = read(file);
    int last = table[0].length - 1;
    double[] targets = Points.of(table.length, i -> table[i][last]);
    for (double[] row : table) {
      row[last] = 1;
    }
    return new Data(Rows.dense(table), targets);
  }

  /** Returns the data in their own units, less each column's mean. */
  public static Data centred(String file) {
    double[][] table = read(file);
    int last = table[0].length - 1;
    double[] means =
        Points.of(last + 1, j -> Arrays.stream(table).mapToDouble(r -> r[j]).sum() / table.length);
    double[][] rows = new double[table.length][];
    Arrays.setAll(rows, i -> Points.of(last, j -> table[i][j] - means[j]));
    return new Data(Rows.dense(rows), Points.of(table.length, i -> table[i][last] - means[last]));
  }

  /** Returns the centred data, labelled by whether the target is above its mean. */
  public static Data aboveMean(String file) {
    Data data = centred(file);
    return new Data(
        data.rows(), Points.of(data.rows().count(), i -> data.targets()[i] > 0 ? 1 : -1));
  }

  private static double[][] read(String file) {
    return Project.read(Project.file("samples").resolve(file))
        .lines()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }
}
