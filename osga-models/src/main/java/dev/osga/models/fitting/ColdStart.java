package dev.osga.models.fitting;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Domain;
import dev.osga.Osga;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.ResidualPass;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.RowLoss;
import java.util.Arrays;

/** The point of the domain that is nearest to the best constant prediction. */
final class ColdStart {
  /** A Newton step lowers an exponent by about 1, so a start above this is worth mending. */
  private static final double STEEP_SCORE = 30;

  /** Mending is a piecewise quadratic fit, which seldom needs a tenth of this. */
  private static final int MENDING_EVALUATIONS = 500;

  private ColdStart() {}

  /** Returns the start in the problem's variables, given the domain of them all. */
  static double[] of(LinearProblem problem, Domain domain) {
    double[] x = new double[problem.dimension()];
    domain.region(x.length).project(x);
    boolean poisson = problem.format.loss().kind() == RowLoss.Kind.POISSON;
    if (poisson && Arrays.stream(x).anyMatch(v -> v != 0)) {
      x = withLowScores(problem, domain, x);
    }
    if (problem.intercept) {
      x[problem.format.columns()] += problem.constantFit();
    } else if (poisson) {
      double largest = largestScore(problem, problem.format, x);
      checkArgument(
          Double.isFinite(Math.exp(largest)),
          "the domain or the offsets force scores of about %s, whose exp overflows; rescale the"
              + " columns, widen the domain, take the log of an exposure or fit an intercept",
          largest);
    }
    return x;
  }

  /** Lowers the scores of a start that the domain forces on us, whose exp could overflow. */
  private static double[] withLowScores(LinearProblem problem, Domain domain, double[] start) {
    RowFormat format = problem.format.ofDirections();
    double[] x = start;
    if (largestScore(problem, format, x) > STEEP_SCORE) {
      Osga.Builder solver = Osga.builder().domain(domain).maxEvaluations(MENDING_EVALUATIONS);
      x = new RayViolation(problem).minimize(solver, start).point();
    }
    if (problem.intercept) {
      x[format.columns()] -= largestScore(problem, format, x);
    }
    return x;
  }

  private static double largestScore(LinearProblem problem, RowFormat format, double[] x) {
    ResidualPass pass = new ResidualPass(format, problem.locate(x));
    return problem.shards.reduce(pass)[ResidualPass.LARGEST_SCORE];
  }
}
