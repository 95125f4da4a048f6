package dev.osga.models.fitting;

import dev.osga.Domain;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.internal.run.RunResult;
import dev.osga.internal.run.Solve;
import dev.osga.models.fitting.path.CarriedHessian;
import dev.osga.models.fitting.path.LassoPath;
import dev.osga.models.fitting.path.QuadraticLoss;
import dev.osga.models.fitting.path.Secant;
import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.problem.RowSummary;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.spi.StructuredObjective;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the steps of a long path, which share what they can. Least squares shares a Gram matrix or a
 * part of one. Other smooth losses share a Hessian, and start on the line through the last two
 * solutions.
 */
final class PathSteps {
  /** The passes over the rows that a step takes on its own, at the least. */
  private static final double PASSES_PER_STEP = 4;

  /** The Gram matrix stands in for the rows while it rounds by less than this share of the gap. */
  private static final double ROUNDING_SHARE = 0.01;

  private final LinearProblem problem;
  private final Domain domain;
  private @Nullable LassoPath lasso;
  private @Nullable QuadraticLoss quadratic;
  private @Nullable CarriedHessian hessian;
  private final Secant secant = new Secant();

  /** Prepares for this many steps in a domain of all variables. */
  PathSteps(LinearProblem problem, Domain domain, int steps) {
    this.problem = problem;
    this.domain = domain;
    if (problem.format.loss().kind() != Kind.SQUARED) {
      hessian = CarriedHessian.of(problem, steps);
      return;
    }
    double[] slope = new double[problem.dimension()];
    double value =
        new LinearSurrogate(problem, problem.shards, RowLoss.NO_WIDTH)
            .evaluate(new double[slope.length], slope);
    RowSummary summary = problem.summary;
    double entries = summary.denseRows() * slope.length + summary.sparseEntries();
    boolean pays =
        (double) slope.length * slope.length <= entries
            && HessianCost.inEvaluations(problem, summary.rows()) <= PASSES_PER_STEP * steps;
    quadratic = pays ? new QuadraticLoss(problem, value, slope) : null;
    lasso = LassoPath.of(problem, quadratic, slope, domain.region(slope.length));
  }

  /** Returns the outcome of the next step, given a solver in the domain and the last solution. */
  RunResult next(Solve solve, Osga.Builder solver, Penalty penalty, double[] last) {
    double[] start = secant.predict(last, penalty.l1Weight() + penalty.l2Weight());
    double[] solved = lasso != null && penalty.l1Weight() > 0 ? lasso.predict(penalty) : null;
    start = solved != null ? solved : start;
    RunResult run =
        quadratic != null && holdsAllColumns(penalty)
            ? onGram(quadratic, solve, solver, penalty, start)
            : null;
    if (run != null) {
      return run;
    }
    solve.restart();
    LinearObjective objective =
        new LinearObjective(problem, penalty, domain)
            .sharing(solved != null ? lasso : null, hessian != null ? hessian.nextStep() : null);
    return solve.run(solver, objective, start);
  }

  /** Returns the run on the Gram matrix, or null if that rounds too much for the tolerance. */
  private @Nullable RunResult onGram(
      QuadraticLoss loss, Solve solve, Osga.Builder solver, Penalty penalty, double[] start) {
    Osga options = solver.build();
    StructuredObjective objective = loss.plus(penalty);
    if (!isAccurate(
        loss.rounding(start), objective.value(start, new double[start.length]), options)) {
      return null;
    }
    Osga.Builder finer =
        solver
            .copy()
            .tolerance((1 - ROUNDING_SHARE) * options.tolerance())
            .absoluteTolerance((1 - ROUNDING_SHARE) * options.absoluteTolerance());
    RunResult run = solve.run(finer, objective, start);
    double rounding = loss.rounding(run.point());
    return isAccurate(rounding, run.value(), options)
        ? run.withBound(run.lowerBound() - rounding)
        : null;
  }

  /** Only the rows can prove a bound for a column that has no penalty. */
  private boolean holdsAllColumns(Penalty penalty) {
    return penalty.l1Weight() + penalty.l2Weight() > 0
        && IntStream.range(0, problem.format.columns()).allMatch(j -> penalty.weight(j) > 0);
  }

  private static boolean isAccurate(double rounding, double value, Osga options) {
    return rounding
        <= ROUNDING_SHARE * Math.max(options.tolerance() * value, options.absoluteTolerance());
  }
}
