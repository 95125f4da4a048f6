package dev.osga.benchmarks.problem;

import java.util.Random;
import java.util.stream.IntStream;

/** Seeded data. {@link Random} is specified bit for bit, so every JDK makes the same. */
public final class Generator {
  private final Random random;

  public Generator(long seed) {
    random = new Random(seed);
  }

  /** Returns a case's own stream of random numbers. */
  public static Generator of(String name) {
    return new Generator(name.hashCode());
  }

  public double uniform() {
    return random.nextDouble();
  }

  public double normal() {
    return random.nextGaussian();
  }

  /** Returns independent columns of variance 1. */
  public Rows independent(int rows, int columns) {
    return dense(rows, columns, 0, 0);
  }

  /** Returns columns whose neighbours have correlation 0.9 and whose units span a factor of 30. */
  public Rows ill(int rows, int columns) {
    return dense(rows, columns, 0.9, 30);
  }

  /** Returns columns of variance 1 whose neighbours have correlation 0.95. */
  public Rows correlated(int rows, int columns) {
    return dense(rows, columns, 0.95, 0);
  }

  private Rows dense(int rows, int columns, double correlation, double span) {
    double[] units = Points.of(columns, j -> span == 0 ? 1 : StrictMath.pow(span, uniform() - 0.5));
    // Uniform draws are several times cheaper than normal ones, which shows at 40 million.
    double width = Math.sqrt(12 * (1 - correlation * correlation));
    double[][] values = new double[rows][columns];
    for (double[] row : values) {
      double last = normal();
      for (int j = 0; j < columns; j++) {
        last = correlation * last + width * (random.nextFloat() - 0.5);
        row[j] = units[j] * last;
      }
    }
    return Rows.dense(values);
  }

  /** Returns rows like documents: positive, of length 1, with column j's frequency near 1 / j. */
  public Rows text(int rows, int columns, int words) {
    int[][] indices = new int[rows][];
    double[][] values = new double[rows][];
    double logColumns = StrictMath.log(columns / 10.0 + 1);
    for (int i = 0; i < rows; i++) {
      indices[i] =
          distinct(
              IntStream.generate(() -> (int) (10 * StrictMath.expm1(uniform() * logColumns))),
              words);
      double[] counts = Points.of(indices[i].length, k -> 0.2 + uniform());
      double length = Math.sqrt(Points.dot(counts, counts));
      values[i] = Points.of(counts.length, k -> counts[k] / length);
    }
    return Rows.sparse(columns, indices, values);
  }

  /**
   * Returns rows with entries in random places, scaled so that a column's mean square is near 1.
   */
  public Rows scattered(int rows, int columns, int entries) {
    int[][] indices = new int[rows][];
    double[][] values = new double[rows][];
    double scale = Math.sqrt((double) columns / entries);
    for (int i = 0; i < rows; i++) {
      indices[i] = distinct(IntStream.generate(() -> random.nextInt(columns)), entries);
      values[i] = Points.of(indices[i].length, k -> scale * normal());
    }
    return Rows.sparse(columns, indices, values);
  }

  private static int[] distinct(IntStream draws, int count) {
    return draws.limit(count).sorted().distinct().toArray();
  }

  /** Adds targets from normal coefficients, this share of them not 0, with 30% noise. */
  public Data regression(Rows rows, double share) {
    double[] scores = scores(rows, share);
    double noise = 0.3 * rootMeanSquare(scores);
    return new Data(rows, Points.of(scores.length, i -> scores[i] + noise * normal()));
  }

  /** Adds labels from a logistic model that gets about one in six wrong. */
  public Data classes(Rows rows, double share) {
    double[] scores = scores(rows, share);
    double scale = 3 / rootMeanSquare(scores);
    return new Data(
        rows,
        Points.of(
            scores.length, i -> uniform() * (1 + StrictMath.exp(-scale * scores[i])) < 1 ? 1 : -1));
  }

  /** Adds counts whose logarithm is roughly linear in the row. */
  public Data counts(Rows rows) {
    double[] scores = scores(rows, 1);
    double scale = 1 / rootMeanSquare(scores);
    return new Data(
        rows,
        Points.of(
            scores.length, i -> Math.rint(StrictMath.exp(scale * scores[i] + 0.3 * normal()))));
  }

  private double[] scores(Rows rows, double share) {
    double[] w = Points.of(rows.columns(), j -> uniform() < share ? normal() : 0);
    return Points.of(rows.count(), i -> rows.dot(i, w));
  }

  private static double rootMeanSquare(double[] x) {
    return Math.sqrt(Points.dot(x, x) / x.length);
  }
}
