package dev.osga.benchmarks.race;

import dev.osga.benchmarks.problem.Problem;

/** Come within a millionth of a unit of the minimum. */
public record Goal(double minimum, double unit) {
  public static final double ACCURACY = 1e-6;

  /** For a minimum that is known only afterwards. Each error is then the value itself. */
  public static final Goal UNKNOWN = new Goal(Double.NaN, Double.NaN);

  public static Goal relative(double minimum) {
    return new Goal(minimum, Math.abs(minimum));
  }

  public static Goal ofStartingGap(Problem problem, double minimum) {
    return new Goal(minimum, problem.score(problem.start()) - minimum);
  }

  public double valueAt(double error) {
    return minimum + error * unit;
  }

  double error(double value) {
    return equals(UNKNOWN) ? value : (value - minimum) / unit;
  }
}
