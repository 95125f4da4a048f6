package dev.osga.solver;

import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.filled;
import static dev.osga.solver.Numbers.vector;

import dev.osga.Objective;
import java.util.Arrays;

/**
 * Convex nonsmooth test functions with their usual starts, as collected by Luksan and Vlcek (2000)
 * and by Haarala, Miettinen and Makela (2004).
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Literature(String name, Objective objective, double[] start, double minimum) {
  /** One of the functions of two variables whose maximum is taken, with its two derivatives. */
  private record Piece(double value, double byA, double byB) {}

  private interface Pieces {
    Piece[] at(double a, double b);
  }

  static Literature maxq(int n) {
    Objective f =
        (x, g) -> {
          int top = largest(vector(n, i -> Math.abs(x[i])));
          g[top] = 2 * x[top];
          return x[top] * x[top];
        };
    return new Literature("MAXQ", f, ramp(n), 0);
  }

  static Literature maxl(int n) {
    Objective f =
        (x, g) -> {
          int top = largest(vector(n, i -> Math.abs(x[i])));
          g[top] = Math.signum(x[top]);
          return Math.abs(x[top]);
        };
    return new Literature("MAXL", f, ramp(n), 0);
  }

  static Literature goffin(int n) {
    Objective f =
        (x, g) -> {
          int top = largest(x);
          Arrays.setAll(g, i -> i == top ? n - 1 : -1);
          return dot(g, x);
        };
    return new Literature("Goffin", f, vector(n, i -> i - (n - 1) / 2.0), 0);
  }

  static Literature mxhilb(int n) {
    double[][] rows = hilbert(n);
    Objective f =
        (x, g) -> {
          double[] row = rows[largest(vector(n, i -> Math.abs(dot(rows[i], x))))];
          double product = dot(row, x);
          Arrays.setAll(g, i -> Math.signum(product) * row[i]);
          return Math.abs(product);
        };
    return new Literature("MXHILB", f, filled(n, 1), 0);
  }

  static Literature l1hilb(int n) {
    Objective f = Functions.regression(hilbert(n), new double[n], Math::abs, Math::signum);
    return new Literature("L1HILB", f, filled(n, 1), 0);
  }

  static Literature maxquad() {
    double[][][] a = new double[5][10][10];
    double[][] b = new double[5][10];
    for (int k = 1; k <= 5; k++) {
      for (int i = 1; i <= 10; i++) {
        double[] row = a[k - 1][i - 1];
        for (int j = 1; j <= 10; j++) {
          double ratio = (double) Math.min(i, j) / Math.max(i, j);
          row[j - 1] = i == j ? 0 : Math.exp(ratio) * Math.cos(i * j) * Math.sin(k);
        }
        row[i - 1] = i / 10.0 * Math.abs(Math.sin(k)) + Numbers.l1Norm(row);
        b[k - 1][i - 1] = Math.exp((double) i / k) * Math.sin(i * k);
      }
    }
    Objective f =
        (x, g) -> {
          double[] values = vector(5, k -> dot(x, vector(10, i -> dot(a[k][i], x) - b[k][i])));
          int top = largest(values);
          Arrays.setAll(g, i -> 2 * dot(a[top][i], x) - b[top][i]);
          return values[top];
        };
    return new Literature("MAXQUAD", f, filled(10, 1), -0.8414083346);
  }

  static Literature chainedLq(int n) {
    Pieces pieces =
        (a, b) ->
            new Piece[] {
              new Piece(-a - b, -1, -1), new Piece(-a - b + a * a + b * b - 1, 2 * a - 1, 2 * b - 1)
            };
    return new Literature("chained LQ", sumOfMax(pieces), filled(n, -0.5), -(n - 1) * Math.sqrt(2));
  }

  static Literature chainedCb3I(int n) {
    return new Literature("chained CB3 I", sumOfMax(Literature::cb3), filled(n, 2), 2.0 * (n - 1));
  }

  static Literature chainedCb3II(int n) {
    Objective f =
        (x, g) -> {
          double[] sums = new double[3];
          for (int i = 0; i + 1 < n; i++) {
            Piece[] pieces = cb3(x[i], x[i + 1]);
            Arrays.setAll(sums, k -> sums[k] + pieces[k].value);
          }
          int top = largest(sums);
          return sumOfMax((a, b) -> new Piece[] {cb3(a, b)[top]}).evaluate(x, g);
        };
    return new Literature("chained CB3 II", f, filled(n, 2), 2.0 * (n - 1));
  }

  static Literature cb2() {
    Pieces pieces =
        (a, b) -> {
          Piece[] three = cb3(a, b);
          three[0] = new Piece(a * a + b * b * b * b, 2 * a, 4 * b * b * b);
          return three;
        };
    return new Literature("CB2", sumOfMax(pieces), new double[] {1, -0.1}, 1.9522245);
  }

  static Literature dem() {
    Pieces pieces =
        (a, b) ->
            new Piece[] {
              new Piece(5 * a + b, 5, 1),
              new Piece(b - 5 * a, -5, 1),
              new Piece(a * a + b * b + 4 * b, 2 * a, 2 * b + 4)
            };
    return new Literature("DEM", sumOfMax(pieces), filled(2, 1), -3);
  }

  static Literature ql() {
    Pieces pieces =
        (a, b) ->
            new Piece[] {
              new Piece(a * a + b * b, 2 * a, 2 * b),
              new Piece(a * a + b * b + 10 * (4 - 4 * a - b), 2 * a - 40, 2 * b - 10),
              new Piece(a * a + b * b + 10 * (6 - a - 2 * b), 2 * a - 10, 2 * b - 20)
            };
    return new Literature("QL", sumOfMax(pieces), new double[] {-1, 5}, 7.2);
  }

  static Literature mifflin1() {
    Pieces pieces =
        (a, b) ->
            new Piece[] {
              new Piece(-a, -1, 0), new Piece(20 * (a * a + b * b - 1) - a, 40 * a - 1, 40 * b)
            };
    return new Literature("Mifflin 1", sumOfMax(pieces), new double[] {0.8, 0.6}, -1);
  }

  private static Piece[] cb3(double a, double b) {
    double exponential = 2 * Math.exp(b - a);
    return new Piece[] {
      new Piece(a * a * a * a + b * b, 4 * a * a * a, 2 * b),
      new Piece((2 - a) * (2 - a) + (2 - b) * (2 - b), 2 * a - 4, 2 * b - 4),
      new Piece(exponential, -exponential, exponential)
    };
  }

  private static Objective sumOfMax(Pieces pieces) {
    return (x, g) -> {
      double sum = 0;
      for (int i = 0; i + 1 < x.length; i++) {
        Piece top = null;
        for (Piece piece : pieces.at(x[i], x[i + 1])) {
          top = top == null || piece.value > top.value ? piece : top;
        }
        sum += top.value;
        g[i] += top.byA;
        g[i + 1] += top.byB;
      }
      return sum;
    };
  }

  private static double[] ramp(int n) {
    return vector(n, i -> i < n / 2 ? i + 1 : -i - 1);
  }

  private static double[][] hilbert(int n) {
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> vector(n, j -> 1.0 / (i + j + 1)));
    return rows;
  }

  private static int largest(double[] values) {
    int top = 0;
    for (int i = 1; i < values.length; i++) {
      top = values[i] > values[top] ? i : top;
    }
    return top;
  }

  /** Returns 1e-6, relative to the minimum unless that is 0. */
  double allowedError() {
    return 1e-6 * (minimum == 0 ? 1 : Math.abs(minimum));
  }

  @Override
  public String toString() {
    return name + ", n = " + start.length;
  }
}
