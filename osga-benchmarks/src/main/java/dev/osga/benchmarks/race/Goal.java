package dev.osga.benchmarks.race;

import dev.osga.benchmarks.problem.Problem;

/** Come within a millionth of a unit of the minimum. */
public record Goal(double minimum, double unit) {
  public static final double ACCURACY = 1e-6;

  public static Goal relative(double minimum) {
    return new Goal(minimum, Math.abs(minimum));
  }

  public static Goal ofStartingGap(Problem problem, double minimum) {
    return new Goal(minimum, problem.score(problem.start()) - minimum);
  }

  double error(double value) {
    return (value - minimum) / unit;
  }
}
