package dev.osga.benchmarks.constrained;

import dev.osga.Osga;
import dev.osga.benchmarks.constrained.Listing.Family;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.Constraint;
import dev.osga.prox.box.Box;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Minimise {@code x'Px / 2 + q'x + r} with {@code lower <= x <= upper} and rows between limits. */
@SuppressWarnings("ArrayRecordComponent")
record Program(
    double r,
    double[] q,
    double[] lower,
    double[] upper,
    double[] rowLower,
    double[] rowUpper,
    List<Entry> p,
    List<Entry> a) {
  /** The solver's default tolerance. */
  private static final double ACCURACY = 1e-6;

  record Entry(int row, int column, double value) {}

  /** Reads the lines: sizes, r, q, four of limits, then P and A, each a count and its entries. */
  static Program read(Path file) {
    Iterator<double[]> lines =
        Listing.lines(file).stream().skip(1).map(Program::numbers).iterator();
    return new Program(
        lines.next()[0],
        lines.next(),
        lines.next(),
        lines.next(),
        lines.next(),
        lines.next(),
        entries(lines),
        entries(lines));
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.replace("inf", "Infinity").split("\\s+", -1))
        .filter(word -> !word.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static List<Entry> entries(Iterator<double[]> lines) {
    long count = (long) lines.next()[0];
    return Stream.generate(lines::next)
        .limit(count)
        .map(e -> new Entry((int) e[0], (int) e[1], e[2]))
        .toList();
  }

  double[][] dense(List<Entry> entries, int rows) {
    double[][] matrix = new double[rows][q.length];
    entries.forEach(e -> matrix[e.row][e.column] = e.value);
    return matrix;
  }

  double evaluate(double[] x, double[] gradient) {
    for (Entry e : p) {
      gradient[e.row] += e.value * x[e.column];
    }
    double value = r;
    for (int j = 0; j < x.length; j++) {
      value += (gradient[j] / 2 + q[j]) * x[j];
      gradient[j] += q[j];
    }
    return value;
  }

  /** Solves from the origin at the default settings, with the objective as a plain callback. */
  Attempt attempt(double optimum) {
    return Attempt.ofOurs(
        calls ->
            Constrained.builder(Osga.builder().domain(Box.of(lower, upper)))
                .subjectTo(Constraint.linear(dense(a, rowLower.length), rowLower, rowUpper))
                .build()
                .minimize(calls.countingObjective(this::evaluate), new double[q.length]),
        Family.QP,
        optimum,
        x -> score(x, optimum));
  }

  /** Scores a point once it is put within its bounds. */
  Score score(double[] point, double optimum) {
    double[] x = new double[q.length];
    Arrays.setAll(x, j -> Math.min(Math.max(point[j], lower[j]), upper[j]));
    double[] sums = new double[rowLower.length];
    double[] sizes = new double[sums.length];
    for (Entry e : a) {
      sums[e.row] += e.value * x[e.column];
      sizes[e.row] += Math.abs(e.value * x[e.column]);
    }
    double violation = 0;
    for (int i = 0; i < sums.length; i++) {
      double excess = Math.max(rowLower[i] - sums[i], sums[i] - rowUpper[i]);
      violation = Math.max(violation, Score.violation(excess, sizes[i]));
    }
    return Score.of(evaluate(x, new double[x.length]), optimum, ACCURACY, violation);
  }
}
