package dev.osga.models.fitting;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.internal.Regions;
import dev.osga.internal.run.RunResult;
import dev.osga.internal.run.Solve;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.problem.SmallGroups;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.spi.Region;
import dev.osga.spi.StructuredObjective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Fits a linear model to rows, wherever they are held, under one penalty after another. */
public final class Fitter {
  /** Fewer steps are far apart, and cheaper on their own than with shared work. */
  private static final int LEAST_SHARING_STEPS = 5;

  private static final String ROUNDING =
      "Beside large rows or nearly dependent columns, rounding hides the right coefficients; look for"
          + " missing-value codes, and for columns that others determine.";

  private static final int MOST_NAMED = 5;

  /**
   * A fit, whose point is in the user's variables.
   *
   * @param diverging the columns whose coefficients grow without end, the strongest first
   * @param dependent the rising columns that are held at 0, as others determine them
   */
  @SuppressWarnings("ArrayRecordComponent") // Nothing changes the arrays.
  public record Outcome(Result result, int[] diverging, int[] dependent) {}

  final LinearProblem problem;
  private final SmallGroups groups;
  private final Trimming trimming;
  private final Map<List<Integer>, DependentColumns> dependentAmong = new HashMap<>();

  /**
   * Surveys the rows in a few passes. The caller still closes them.
   *
   * @throws IllegalArgumentException if the targets or weights do not suit the loss
   */
  public Fitter(Shards shards, int columns, RowLoss loss, boolean intercept) {
    problem = new LinearProblem(shards, columns, loss, intercept, true);
    groups = new SmallGroups(problem);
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
  public Outcome solve(
      Osga.Builder solver, Penalty penalty, Domain domain, double @Nullable [] start) {
    return path(solver, List.of(penalty), domain, start).get(0);
  }

  /**
   * Does the same for several penalties, each from the fit before. They may differ in their l1 and
   * l2 weights only, and should fall.
   */
  public List<Outcome> path(
      Osga.Builder solver, List<Penalty> penalties, Domain domain, double @Nullable [] start) {
    return path(Solve::new, solver, penalties, domain, start);
  }

  /** Fits from a cold start, as a part of another fit's solve. */
  RunResult solveWithin(Solve solve, Osga.Builder solver, Penalty penalty, Domain domain) {
    return (RunResult) path(() -> solve, solver, List.of(penalty), domain, null).get(0).result;
  }

  private List<Outcome> path(
      Supplier<Solve> solves,
      Osga.Builder solver,
      List<Penalty> penalties,
      Domain domain,
      double @Nullable [] start) {
    double[] x = start == null ? ColdStart.of(problem, whole(domain)) : problem.fromUser(start);
    boolean shares = problem.format.loss().isSmooth() && penalties.size() >= LEAST_SHARING_STEPS;
    DependentColumns first = shares ? dependent(penalties.get(0), domain) : null;
    PathSteps shared =
        first != null ? new PathSteps(problem, whole(first.pin(domain)), penalties.size()) : null;
    List<Outcome> fits = new ArrayList<>();
    for (Penalty penalty : penalties) {
      DependentColumns dependent = dependent(penalty, domain);
      Domain pinned = dependent.pin(domain);
      Domain whole = whole(pinned);
      Osga.Builder confined = solver.copy().domain(whole);
      for (int j : dependent.columns()) {
        x[j] = 0;
      }
      boolean alone =
          shared == null || !dependent.equals(first) || Thread.currentThread().isInterrupted();
      Solve solve = solves.get();
      RunResult own =
          alone ? solve.run(confined, new LinearObjective(problem, penalty, whole), x) : null;
      RunResult run = own != null ? own : requireNonNull(shared).next(solve, confined, penalty, x);
      run = new Refinement(problem, groups, solve, confined, penalty).of(run);
      x = run.point();
      Osga options = confined.build();
      Separation separation = new Separation(problem, options, penalty);
      double[] point = problem.toUser(x);
      RunResult checked = separation.check(solve, run).at(point);
      checked = trimming.check(solve, checked, run.at(point), confined, penalty, pinned);
      // The loss is convex, so only rounding or a false mu can have said otherwise.
      boolean rounded = checked.status() == Status.NOT_CONVEX && options.mu() == 0;
      checked =
          solve.total(
              dependent.explain(rounded ? checked.ending(Status.STALLED, ROUNDING) : checked));
      // A cut speaks for the fit only if no check has had to change or doubt its run.
      if (own != null
          && dependent.columns().length == 0
          && checked.status() == own.status()
          && checked.evaluations() == own.evaluations()) {
        checked = checked.withNearby(own.nearby().stretched(problem.stretch()));
      }
      int[] diverging = checked.status() == Status.NO_MINIMUM ? separation.columns() : new int[0];
      fits.add(new Outcome(checked, diverging, dependent.columns()));
    }
    return fits;
  }

  /** Names the first few of some columns in a message. */
  static String name(int[] columns) {
    return (columns.length == 1 ? "column " : "columns ")
        + Ints.join(", ", Arrays.copyOf(columns, Math.min(columns.length, MOST_NAMED)))
        + (columns.length > MOST_NAMED ? " (from 0) and others" : " (from 0)");
  }

  private DependentColumns dependent(Penalty penalty, Domain domain) {
    Region region = domain.region(problem.format.columns());
    int[] candidates = DependentColumns.candidates(region, penalty);
    return dependentAmong.computeIfAbsent(
        Ints.asList(candidates),
        key -> new DependentColumns(problem, candidates, region, trimming::grossColumns));
  }

  private Domain whole(Domain domain) {
    return problem.intercept ? Domains.withFree(domain, 1) : domain;
  }

  /** Returns whether neither the region nor the penalty minds the value of a variable. */
  static boolean isUnheld(int j, Region region, Penalty penalty) {
    return Regions.isFree(region, j)
        && (penalty.l1Weight() + penalty.l2Weight()) * penalty.weight(j) == 0;
  }
}
