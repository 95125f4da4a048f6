package dev.osga.models.fitting;

import com.google.common.base.Suppliers;
import dev.osga.Domain;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Status;
import dev.osga.internal.run.RunResult;
import dev.osga.internal.run.Solve;
import dev.osga.models.fitting.problem.Elimination;
import dev.osga.models.fitting.problem.GrossEntries;
import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.proof.Collinearity;
import dev.osga.models.fitting.rows.EditedShards;
import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a fit for {@link GrossEntries}, beside which the solver cannot be trusted.
 *
 * <p>A classifier may put such rows so far on the right side that they cost nothing. The fit of the
 * other rows is then the answer, and its bound a proof: no row can cost less than its floor.
 * Otherwise the gross rows pin down the coefficients of their columns. The solver's scaling sees
 * that, unless the same rows make several columns as good as collinear; an {@link Elimination} then
 * parts them.
 */
final class Trimming {
  /** A change in the value below this share of the tolerance counts as none. */
  private static final double NEGLIGIBLE = 1e-2;

  /** A deviation of this many times the range of a column's bulk is too much for a Hessian. */
  private static final double SPOILS_ESTIMATES = 1e5;

  /** Beyond this, centring rounds the bulk by so much that even a proof is of other data. */
  private static final double SPOILS_PROOFS = 1e9;

  /**
   * Every fit pays for a look at this many blocks of rows, which shows the bulk of most columns.
   */
  private static final int GLANCE = 2;

  private static final Set<Status> UNPROVED =
      Set.of(Status.CONVERGED, Status.STALLED, Status.NO_MINIMUM, Status.NOT_CONVEX);
  private static final Set<Status> CUT_SHORT =
      Set.of(
          Status.EVALUATION_LIMIT,
          Status.ITERATION_LIMIT,
          Status.TIME_LIMIT,
          Status.INTERRUPTED,
          Status.STOPPED);

  private final LinearProblem problem;
  private final Supplier<GrossEntries> entries;
  private final Supplier<Boolean> spoilsProofs;

  Trimming(LinearProblem problem) {
    this.problem = problem;

    entries = Suppliers.memoize(() -> new GrossEntries(problem, SPOILS_ESTIMATES, problem.shards));
    spoilsProofs =
        Suppliers.memoize(
            () ->
                new GrossEntries(problem, SPOILS_PROOFS, problem.glance(GLANCE)).columns().length
                    > 0);
  }

  /** Returns the rising columns that have gross entries. */
  int[] grossColumns() {
    return entries.get().columns();
  }

  /**
   * Returns a fit in the user's variables: a given one, a better one, or a warning.
   *
   * @param run the same before the search for a ray, which takes a gross row's score for one
   */
  RunResult check(
      Solve solve,
      RunResult given,
      RunResult run,
      Osga.Builder solver,
      Penalty penalty,
      Domain domain) {
    boolean doubtful =
        UNPROVED.contains(given.status())
            || (given.status() == Status.CERTIFIED && spoilsProofs.get());
    int[] columns = doubtful ? entries.get().columns() : new int[0];
    if (columns.length == 0) {
      return given;
    }
    RunResult fit = run.withBound(Double.NEGATIVE_INFINITY);
    Osga.Builder apart = solve.apart(solver);
    boolean trusted = run.status().isSolved();
    Fitter rest = problem.format.loss().isOfResidual() ? null : fitterOfRest();
    if (rest != null) {
      RunResult trimmed = fitRest(rest, solve, fit, apart, penalty, domain);
      if (trimmed.status().isSolved()) {
        return trimmed;
      } else if (isCutShort(trimmed)) {
        return fit.ending(trimmed.status(), trimmed.message());
      }
      boolean separable = trimmed.status() == Status.NO_MINIMUM;
      if (separable && given.status() == Status.NO_MINIMUM) {
        return given;
      }
      // Of several columns, some may be pinned while the rows of others could still be set free.
      trusted &=
          (separable || trimmed.status() == Status.STALLED)
              && (columns.length == 1 || fit.status() == Status.CERTIFIED);
    } else if (given.status() == Status.NO_MINIMUM) {
      return given;
    }
    boolean independent = Collinearity.isAbsent(problem, columns);
    if (trusted && independent) {
      return run;
    }
    RunResult eliminated =
        !independent && mayMix(columns, penalty, domain)
            ? fitEliminated(solve, fit, apart, penalty, domain)
            : null;
    return eliminated != null
        ? eliminated
        : fit.ending(
            Status.STALLED,
            "Some entries of %s are so much larger than the others that rounding hides the right"
                    .formatted(Fitter.name(columns))
                + " coefficients; look for missing-value codes, and drop or mend those rows.");
  }

  /**
   * Returns whether the columns may be mixed: once, and if nothing tells their coefficients apart.
   */
  private boolean mayMix(int[] columns, Penalty penalty, Domain domain) {
    Region region = domain.region(problem.format.columns());
    return !(problem.shards instanceof EditedShards)
        && HessianCost.isOffered(problem.format.columns())
        && Arrays.stream(columns).allMatch(j -> Fitter.isUnheld(j, region, penalty));
  }

  /** Returns the fit after an {@link Elimination}, or null if that runs its course in vain. */
  private @Nullable RunResult fitEliminated(
      Solve solve, RunResult before, Osga.Builder solver, Penalty penalty, Domain domain) {
    Elimination elimination = new Elimination(problem, entries.get());
    RunResult run = fitter(elimination).solveWithin(solve, solver, penalty, domain);
    if (isCutShort(run)) {
      return before.ending(run.status(), run.message());
    }
    double[] point = elimination.undo(run.point());
    double value = value(point, penalty);
    Osga options = solver.build();
    // The gross terms of a score cancel, which the rounding of the coefficients may prevent.
    double rounding = Math.abs(value - run.value());
    return run.status().isSolved()
            && rounding <= NEGLIGIBLE * options.tolerance() * Math.abs(run.value())
        ? before.then(run.at(point), value, run.lowerBound() - rounding, options)
        : null;
  }

  private static boolean isCutShort(RunResult run) {
    return CUT_SHORT.contains(run.status());
  }

  private Fitter fitter(EditedShards.Edit edit) {
    return new Fitter(
        new EditedShards(problem.shards, edit),
        problem.format.columns(),
        problem.format.loss(),
        problem.intercept);
  }

  /** Returns the objective on the raw columns, whose entries no centring has rounded. */
  private double value(double[] point, Penalty penalty) {
    return Fitter.objective(
            problem.shards,
            problem.format.columns(),
            problem.format.loss(),
            problem.intercept,
            penalty)
        .value(point, point);
  }

  private @Nullable Fitter fitterOfRest() {
    try {
      return fitter(entries.get());
    } catch (IllegalArgumentException e) {
      return null; // The other rows have one class, or no counts.
    }
  }

  /** Returns the fit of the other rows as one of all rows, {@code STALLED} if it is none. */
  private RunResult fitRest(
      Fitter rest,
      Solve solve,
      RunResult before,
      Osga.Builder solver,
      Penalty penalty,
      Domain domain) {
    int columns = problem.format.columns();
    Osga options = solver.build();
    double share = rest.problem.summary.weight() / problem.summary.weight();
    Penalty heavier =
        Penalty.elasticNet(penalty.l1Weight() / share, penalty.l2Weight() / share)
            .weighted(IntStream.range(0, columns).mapToDouble(penalty::weight).toArray());
    RunResult run = rest.solveWithin(solve, solver, heavier, domain);
    double value = value(run.point(), penalty);
    double floor = problem.moments.floor - share * rest.problem.moments.floor;
    double rounding =
        problem.rounding() * (Math.abs(run.value()) + Math.abs(problem.moments.floor));
    double cost = value - (share * run.value() + floor);
    RunResult all = before.then(run, value, share * run.lowerBound() + floor - rounding, options);
    boolean free = cost <= NEGLIGIBLE * options.tolerance() * Math.abs(run.value()) + rounding;
    return free || !run.status().isSolved() ? all : all.ending(Status.STALLED, all.message());
  }
}
