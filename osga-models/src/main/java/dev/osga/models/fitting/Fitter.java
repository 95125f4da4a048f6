package dev.osga.models.fitting;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.problem.TypicalRows;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.spi.StructuredObjective;
import org.jspecify.annotations.Nullable;

/** Fits a linear model to rows, wherever they are held, under one penalty after another. */
public final class Fitter {
  final LinearProblem problem;
  private final TypicalRows typicalRows;
  private final Trimming trimming;

  /**
   * Surveys the rows in a few passes. The caller still closes them.
   *
   * @throws IllegalArgumentException if the targets or weights do not suit the loss
   */
  public Fitter(Shards shards, int columns, RowLoss loss, boolean intercept) {
    problem = new LinearProblem(shards, columns, loss, intercept, true);
    typicalRows = new TypicalRows(problem);
    trimming = new Trimming(problem);
  }

  /** Returns the loss plus a penalty on the coefficients, in the user's own variables. */
  public static StructuredObjective objective(
      Shards shards, int columns, RowLoss loss, boolean intercept, Penalty penalty) {
    return new LinearObjective(
        new LinearProblem(shards, columns, loss, intercept, false), penalty, null);
  }

  /** Returns a classifier's smaller and larger label, and for other losses none. */
  public double[] labels() {
    return problem.format.loss().isClassifier()
        ? new double[] {problem.summary.lowest(), problem.summary.highest()}
        : new double[0];
  }

  /**
   * Minimises the loss plus the penalty. The start and the result's point are in the user's
   * variables: the coefficients, then the intercept if there is one.
   *
   * @param domain the domain of the coefficients
   * @param start null for the best constant prediction
   */
  public ModelResult solve(
      Osga.Builder solver, Penalty penalty, Domain domain, double @Nullable [] start) {
    Domain whole = problem.intercept ? Domains.withFree(domain, 1) : domain;
    double[] x = start == null ? ColdStart.of(problem, whole) : problem.fromUser(start);
    Osga.Builder confined = solver.copy().domain(whole);
    ModelResult result =
        ModelResult.of(LinearObjective.minimize(problem, confined, penalty, whole, x));
    result = new Refinement(problem, typicalRows, confined, penalty).of(result);
    ModelResult checked = Separation.check(problem, confined.build(), penalty, result);
    double[] point = problem.toUser(result.point());
    return trimming.check(checked.at(point), result.at(point), confined, penalty, domain);
  }
}
