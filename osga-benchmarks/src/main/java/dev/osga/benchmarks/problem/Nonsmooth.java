package dev.osga.benchmarks.problem;

import dev.osga.Objective;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Convex nonsmooth test functions with their usual starts and published minima, as collected by
 * Luksan and Vlcek (2000) and Haarala, Miettinen and Makela (2004).
 */
public record Nonsmooth(Problem problem, double minimum) {
  private static Nonsmooth of(Objective f, double[] start, double minimum) {
    return new Nonsmooth(Problem.of(f, Confines.NONE, start), minimum);
  }

  private static Nonsmooth norm(Summand.Kind kind, Rows a, double[] start) {
    return of(new Summand(kind, 1, 0, a, new double[a.count()]), start, 0);
  }

  /** The largest of five quadratics in ten variables. */
  public static Nonsmooth maxquad() {
    double[][][] a = new double[5][10][10];
    double[][] b = new double[5][10];
    for (int k = 1; k <= 5; k++) {
      for (int i = 1; i <= 10; i++) {
        double[] row = a[k - 1][i - 1];
        for (int j = 1; j <= 10; j++) {
          double ratio = (double) Math.min(i, j) / Math.max(i, j);
          row[j - 1] = i == j ? 0 : Math.exp(ratio) * Math.cos(i * j) * Math.sin(k);
        }
        row[i - 1] = i / 10.0 * Math.abs(Math.sin(k)) + Points.l1Norm(row);
        b[k - 1][i - 1] = Math.exp((double) i / k) * Math.sin(i * k);
      }
    }
    Objective f =
        (x, g) -> {
          double[] values =
              Points.of(
                  5, k -> Points.dot(x, Points.of(10, i -> Points.dot(a[k][i], x) - b[k][i])));
          int top = Points.largest(values);
          Arrays.setAll(g, i -> 2 * Points.dot(a[top][i], x) - b[top][i]);
          return values[top];
        };
    return of(f, Points.filled(10, 1), -0.8414083345964);
  }

  /** The largest square of a coordinate. */
  public static Nonsmooth maxq(int n) {
    Objective f =
        (x, g) -> {
          int top = Points.largest(Points.of(n, i -> Math.abs(x[i])));
          g[top] = 2 * x[top];
          return x[top] * x[top];
        };
    return of(f, ramp(n), 0);
  }

  /** The largest size of a coordinate. */
  public static Nonsmooth maxl(int n) {
    var ones = IntStream.range(0, n).mapToObj(i -> new Rows.Entry(i, i, 1)).toList();
    return norm(Summand.Kind.MAX, Rows.sparse(n, n, ones), ramp(n));
  }

  /** The sum of the distances of all coordinates from the largest. */
  public static Nonsmooth goffin(int n) {
    Objective f =
        (x, g) -> {
          int top = Points.largest(x);
          Arrays.fill(g, -1);
          g[top] += n;
          return Arrays.stream(x).map(v -> x[top] - v).sum();
        };
    return of(f, Points.of(n, i -> i - (n - 1) / 2.0), 0);
  }

  /** The l1 norm of the Hilbert matrix times x. */
  public static Nonsmooth l1hilb(int n) {
    return norm(Summand.Kind.L1, hilbert(n), Points.filled(n, 1));
  }

  /** The maximum norm of the Hilbert matrix times x. */
  public static Nonsmooth mxhilb(int n) {
    return norm(Summand.Kind.MAX, hilbert(n), Points.filled(n, 1));
  }

  /** A sum over neighbours of the larger of a linear and a quadratic function. */
  public static Nonsmooth chainedLq(int n) {
    Objective f =
        (x, g) -> {
          double sum = 0;
          for (int i = 0; i + 1 < n; i++) {
            double excess = x[i] * x[i] + x[i + 1] * x[i + 1] - 1;
            sum += Math.max(0, excess) - x[i] - x[i + 1];
            g[i] += (excess > 0 ? 2 * x[i] : 0) - 1;
            g[i + 1] += (excess > 0 ? 2 * x[i + 1] : 0) - 1;
          }
          return sum;
        };
    return of(f, Points.filled(n, -0.5), -(n - 1) * Math.sqrt(2));
  }

  /** Chained CB3 I: a sum over neighbours of the largest of three functions. */
  public static Nonsmooth sumOfCb3(int n) {
    Objective f =
        (x, g) -> {
          double sum = 0;
          for (int i = 0; i + 1 < n; i++) {
            double[] pieces = cb3(x[i], x[i + 1]);
            int top = Points.largest(pieces);
            sum += pieces[top];
            addCb3Gradient(top, x, i, g);
          }
          return sum;
        };
    return of(f, Points.filled(n, 2), 2.0 * (n - 1));
  }

  /** Chained CB3 II: the largest of three sums over neighbours. */
  public static Nonsmooth maxOfCb3(int n) {
    Objective f =
        (x, g) -> {
          double[] sums = new double[3];
          for (int i = 0; i + 1 < n; i++) {
            double[] pieces = cb3(x[i], x[i + 1]);
            Arrays.setAll(sums, k -> sums[k] + pieces[k]);
          }
          int top = Points.largest(sums);
          for (int i = 0; i + 1 < n; i++) {
            addCb3Gradient(top, x, i, g);
          }
          return sums[top];
        };
    return of(f, Points.filled(n, 2), 2.0 * (n - 1));
  }

  private static double[] cb3(double a, double b) {
    return new double[] {
      a * a * a * a + b * b, (2 - a) * (2 - a) + (2 - b) * (2 - b), 2 * Math.exp(b - a)
    };
  }

  private static void addCb3Gradient(int piece, double[] x, int i, double[] g) {
    double a = x[i];
    double b = x[i + 1];
    g[i] += piece == 0 ? 4 * a * a * a : piece == 1 ? 2 * (a - 2) : -2 * Math.exp(b - a);
    g[i + 1] += piece == 0 ? 2 * b : piece == 1 ? 2 * (b - 2) : 2 * Math.exp(b - a);
  }

  private static double[] ramp(int n) {
    return Points.of(n, i -> i < n / 2 ? i + 1 : -(i + 1));
  }

  private static Rows hilbert(int n) {
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> Points.of(n, j -> 1.0 / (i + j + 1)));
    return Rows.dense(rows);
  }
}
