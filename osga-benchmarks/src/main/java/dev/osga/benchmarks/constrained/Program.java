package dev.osga.benchmarks.constrained;

import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.benchmarks.problem.Words;
import dev.osga.constraints.Constrained;
import dev.osga.prox.box.Box;
import java.util.Optional;
import java.util.function.Supplier;

/** Minimise {@code x'Px / 2 + q'x + r} with {@code lower <= x <= upper} and rows between limits. */
@SuppressWarnings("ArrayRecordComponent")
public record Program(double r, double[] q, double[] lower, double[] upper, Rows p, RowLimits rows)
    implements Task {
  /** The solver's default tolerance. */
  private static final double ACCURACY = 1e-6;

  /** Reads n, m, r, q, four vectors of limits, then P and A, each a count and its entries. */
  static Program read(Words words) {
    int n = words.integer();
    int m = words.integer();
    double r = words.number();
    double[] q = words.numbers(n);
    double[][] bounds = words.matrix(2, n);
    double[][] limits = words.matrix(2, m);
    Supplier<Rows.Entry> entry =
        () -> new Rows.Entry(words.integer(), words.integer(), words.number());
    Rows p = Rows.sparse(n, n, words.counted(entry));
    RowLimits rows = new RowLimits(Rows.sparse(m, n, words.counted(entry)), limits[0], limits[1]);
    return new Program(r, q, bounds[0], bounds[1], p, rows);
  }

  double evaluate(double[] x, double[] gradient) {
    double value = r;
    for (int j = 0; j < x.length; j++) {
      double product = p.dot(j, x);
      value += (product / 2 + q[j]) * x[j];
      gradient[j] = product + q[j];
    }
    return value;
  }

  /** Solves from the origin. */
  @Override
  public Result solve(Osga.Builder options, Calls calls) {
    return Constrained.builder(options.domain(Box.of(lower, upper)))
        .subjectTo(rows.dense())
        .build()
        .minimize(calls.countingObjective(this::evaluate), new double[q.length]);
  }

  /** Scores a point once it is put within its bounds. */
  @Override
  public Score score(double[] point, double optimum) {
    double[] x = Points.of(q.length, j -> Math.min(Math.max(point[j], lower[j]), upper[j]));
    return Score.of(evaluate(x, new double[x.length]), optimum, ACCURACY, rows.violation(x));
  }

  @Override
  public Optional<Program> asProgram() {
    return Optional.of(this);
  }
}
