package dev.osga.models.fitting;

/**
 * Bounds the change in a row's score by the row's norm times the distance between two points, by
 * the inequality of Cauchy and Schwarz, with each column measured by its own spread.
 */
final class Reach {
  private final double[] spreads;
  private final double[] inverses;
  private final double[] center;

  Reach(LinearProblem problem) {
    int columns = problem.frame.columns();
    double[] squares = problem.diagonal(1);
    spreads = new double[columns];
    inverses = new double[columns];
    center = new double[columns];
    for (int j = 0; j < columns; j++) {
      spreads[j] = Math.sqrt(squares[j]);
      inverses[j] = spreads[j] > 0 ? 1 / spreads[j] : 0;
      center[j] = problem.frame.center().get(j);
    }
  }

  double distance(Point a, Point b) {
    double sum = square(a.offset() - b.offset());
    for (int j = 0; j < spreads.length; j++) {
      sum += square((a.w()[j] - b.w()[j]) * spreads[j]);
    }
    return Math.sqrt(sum);
  }

  /** Returns the norm of a row of positive weight, with its 1 for the offset. */
  double norm(double[] row) {
    double sum = 1;
    for (int j = 0; j < spreads.length; j++) {
      sum += square((row[j] - center[j]) * inverses[j]);
    }
    return Math.sqrt(sum);
  }

  double typicalNorm() {
    return Math.sqrt(spreads.length + 1);
  }

  private static double square(double value) {
    return value * value;
  }
}
