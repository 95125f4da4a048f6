package dev.osga.benchmarks.constrained;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.benchmarks.problem.Listing;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.benchmarks.problem.Summand;
import dev.osga.benchmarks.problem.Words;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.Constraint;
import dev.osga.prox.box.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Minimise an objective over a domain, with rows between limits and each cap at most 0.
 *
 * @param isPortfolio whether the variables are weights that add up to 1, which allows a proof
 */
@SuppressWarnings("ArrayRecordComponent")
public record Instance(
    double[] start,
    Domain domain,
    boolean isPortfolio,
    RowLimits rows,
    Sum objective,
    List<Sum> caps)
    implements Task {
  /** The solver's default tolerance, and as much again for the error of the listed optimum. */
  private static final double ACCURACY = 2e-6;

  /**
   * Reads this form:
   *
   * <pre>
   * instance = n, start[n], domain, matrix, lower[m], upper[m], function, count, function[count]
   * domain   = a domain's text | "box", lower[n], upper[n]
   * function = count, summand[count]
   * summand  = kind, weight, k, matrix, b[m]
   * matrix   = m, starts[m + 1], indices[starts[m]], values[starts[m]]
   * </pre>
   */
  public static Instance read(Words words) {
    int n = words.integer();
    double[] start = words.numbers(n);
    String text = words.word();
    Domain domain =
        text.equals("box") ? Box.of(words.numbers(n), words.numbers(n)) : Domains.parse(text);
    Rows a = Rows.read(words, n);
    RowLimits rows = new RowLimits(a, words.numbers(a.count()), words.numbers(a.count()));
    Supplier<Sum> function = () -> new Sum(words.counted(() -> Summand.read(words, n)));
    return new Instance(
        start, domain, text.startsWith("simplex"), rows, function.get(), words.counted(function));
  }

  /** Reads only the number of variables. */
  public static int dimension(Listing listing) {
    return Words.in(listing.file()).integer();
  }

  @Override
  public Result solve(Osga.Builder options, Calls calls) {
    Constrained.Builder problem = Constrained.builder(options.domain(domain));
    if (rows.a().count() > 0) {
      problem.subjectTo(rows.compressed());
    }
    caps.forEach(cap -> problem.subjectTo(Constraint.atMost(calls.countingCap(cap), 0)));
    return problem.build().minimize(calls.countingObjective(objective), start);
  }

  /**
   * Scores a point, less any variables that a restatement added. The move that would project it on
   * the domain counts as a violation.
   */
  @Override
  public Score score(double[] point, double optimum) {
    double[] x = Arrays.copyOf(point, start.length);
    double[] projected = x.clone();
    domain.region(x.length).project(projected);
    double violation = rows.violation(x);
    for (int j = 0; j < x.length; j++) {
      violation = Math.max(violation, Math.abs(x[j] - projected[j]) / Math.max(1, Math.abs(x[j])));
    }
    for (Sum cap : caps) {
      double[] slope = new double[x.length];
      double excess = cap.evaluate(x, slope);
      violation = Math.max(violation, Score.violation(excess, slope, x));
    }
    return Score.of(objective.evaluate(x, new double[x.length]), optimum, ACCURACY, violation);
  }

  @Override
  public Optional<Program> asProgram() {
    return Restatement.of(this);
  }
}
