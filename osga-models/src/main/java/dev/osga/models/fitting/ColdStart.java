package dev.osga.models.fitting;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Domain;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.rows.ResidualPass;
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
    if (problem.format.loss().kind() == RowLoss.Kind.POISSON
        && Arrays.stream(x).anyMatch(v -> v != 0)) {
      x = withLowScores(problem, domain, x);
    }
    if (problem.intercept) {
      x[problem.format.columns()] += problem.constantFit();
    }
    return x;
  }

  /** Lowers the scores of a start that the domain forces on us, whose exp could overflow. */
  private static double[] withLowScores(LinearProblem problem, Domain domain, double[] start) {
    double[] x = start;
    double largest = largestScore(problem, x);
    if (largest > STEEP_SCORE) {
      x = new RayViolation(problem).minimize(domain, start, MENDING_EVALUATIONS);
      largest = largestScore(problem, x);
    }
    if (problem.intercept) {
      x[problem.format.columns()] -= largest;
    }
    checkArgument(
        problem.intercept || Double.isFinite(Math.exp(largest)),
        "the domain forces scores of about %s, whose exp overflows; rescale the columns, widen the"
            + " domain or fit an intercept",
        largest);
    return x;
  }

  private static double largestScore(LinearProblem problem, double[] x) {
    ResidualPass pass = new ResidualPass(problem.format, problem.locate(x));
    return problem.shards.reduce(pass)[ResidualPass.LARGEST_SCORE];
  }
}
