package dev.osga.models.fitting;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.models.fitting.problem.BoxRegion;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.problem.TypicalRows;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.spi.Region;
import dev.osga.spi.StructuredObjective;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits a linear model to rows, wherever they are held, under one penalty after another. */
public final class Fitter {
  /** Fewer steps are far apart, and cheaper on their own than with shared work. */
  private static final int LEAST_SHARING_STEPS = 5;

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
    return path(solver, List.of(penalty), domain, start).get(0);
  }

  /**
   * Does the same for several penalties, each from the fit before. They may differ in their l1 and
   * l2 weights only, and should fall.
   */
  public List<ModelResult> path(
      Osga.Builder solver, List<Penalty> penalties, Domain domain, double @Nullable [] start) {
    Domain whole = problem.intercept ? Domains.withFree(domain, 1) : domain;
    Osga.Builder confined = solver.copy().domain(whole);
    double[] x = start == null ? ColdStart.of(problem, whole) : problem.fromUser(start);
    boolean shares = problem.format.loss().isSmooth() && penalties.size() >= LEAST_SHARING_STEPS;
    PathSteps shared = shares ? new PathSteps(problem, whole, penalties.size()) : null;
    List<ModelResult> fits = new ArrayList<>();
    for (Penalty penalty : penalties) {
      ModelResult run =
          shared != null && !Thread.currentThread().isInterrupted()
              ? shared.next(confined, penalty, x)
              : ModelResult.of(LinearObjective.minimize(problem, confined, penalty, whole, x));
      run = new Refinement(problem, typicalRows, confined, penalty).of(run);
      x = run.point();
      ModelResult checked = Separation.check(problem, confined.build(), penalty, run);
      double[] point = problem.toUser(x);
      fits.add(trimming.check(checked.at(point), run.at(point), confined, penalty, domain));
    }
    return fits;
  }

  /** Returns whether neither the region nor the penalty minds the value of a variable. */
  static boolean isUnheld(int j, Region region, Penalty penalty) {
    return BoxRegion.isFree(region, j)
        && (penalty.l1Weight() + penalty.l2Weight()) * penalty.weight(j) == 0;
  }
}
