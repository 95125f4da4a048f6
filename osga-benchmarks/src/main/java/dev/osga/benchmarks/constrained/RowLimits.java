package dev.osga.benchmarks.constrained;

import dev.osga.benchmarks.problem.Rows;
import dev.osga.constraints.Constraint;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The constraints {@code lower <= Ax <= upper}. */
@SuppressWarnings("ArrayRecordComponent")
public record RowLimits(Rows a, double[] lower, double[] upper) {
  Constraint dense() {
    double[][] whole = IntStream.range(0, a.count()).mapToObj(a::whole).toArray(double[][]::new);
    return Constraint.linear(whole, lower, upper);
  }

  Constraint compressed() {
    int[] starts = new int[a.count() + 1];
    IntStream.Builder indices = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int i = 0; i < a.count(); i++) {
      starts[i + 1] = starts[i] + a.entries(i).length;
      a.forEach(
          i,
          (column, value) -> {
            indices.add(column);
            values.add(value);
          });
    }
    return Constraint.linear(
        a.columns(), starts, indices.build().toArray(), values.build().toArray(), lower, upper);
  }

  double violation(double[] x) {
    double violation = 0;
    for (int i = 0; i < a.count(); i++) {
      double level = a.dot(i, x);
      double excess = Math.max(lower[i] - level, level - upper[i]);
      violation = Math.max(violation, Score.violation(excess, a.whole(i), x));
    }
    return violation;
  }
}
