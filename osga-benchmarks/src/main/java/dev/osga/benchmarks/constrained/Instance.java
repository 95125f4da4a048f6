package dev.osga.benchmarks.constrained;

import dev.osga.Domain;
import dev.osga.Osga;
import dev.osga.benchmarks.constrained.Listing.Family;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.Constraint;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Minimise an objective over a domain, with rows between limits and each cap at most 0.
 *
 * @param isPortfolio whether the variables are weights that add up to 1, which allows a proof
 */
@SuppressWarnings("ArrayRecordComponent")
record Instance(
    double[] start,
    Domain domain,
    boolean isPortfolio,
    SparseRows rows,
    double[] rowLower,
    double[] rowUpper,
    Sum objective,
    List<Sum> caps) {
  /** The solver's default tolerance, and as much again for the error of the listed optimum. */
  private static final double ACCURACY = 2e-6;

  /** Solves with these options, and with every function as a plain callback. */
  Attempt attempt(Osga.Builder options, Family family, double optimum) {
    return Attempt.ofOurs(
        calls -> {
          Constrained.Builder problem = Constrained.builder(options.domain(domain));
          if (rows.count() > 0) {
            problem.subjectTo(
                Constraint.linear(
                    start.length,
                    rows.starts(),
                    rows.indices(),
                    rows.values(),
                    rowLower,
                    rowUpper));
          }
          caps.forEach(cap -> problem.subjectTo(Constraint.atMost(calls.countingCap(cap), 0)));
          return problem.build().minimize(calls.countingObjective(objective), start);
        },
        family,
        optimum,
        x -> score(x, optimum));
  }

  /** Scores a point. The move that would project it on the domain counts as a violation. */
  Score score(double[] x, double optimum) {
    double[] projected = x.clone();
    domain.region(x.length).project(projected);
    double violation = 0;
    for (int j = 0; j < x.length; j++) {
      violation = Math.max(violation, Score.violation(Math.abs(x[j] - projected[j]), x[j]));
    }
    for (int i = 0; i < rows.count(); i++) {
      double level = rows.times(i, x);
      double excess = Math.max(rowLower[i] - level, level - rowUpper[i]);
      violation = Math.max(violation, Score.violation(excess, terms(rows.dense(i, x.length), x)));
    }
    for (Sum cap : caps) {
      double[] slope = new double[x.length];
      double excess = cap.evaluate(x, slope);
      violation = Math.max(violation, Score.violation(excess, terms(slope, x)));
    }
    return Score.of(objective.evaluate(x, new double[x.length]), optimum, ACCURACY, violation);
  }

  private static double terms(double[] row, double[] x) {
    return IntStream.range(0, x.length).mapToDouble(j -> Math.abs(row[j] * x[j])).sum();
  }
}
