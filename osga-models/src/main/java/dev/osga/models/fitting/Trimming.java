package dev.osga.models.fitting;

import com.google.common.base.Suppliers;
import dev.osga.Domain;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Status;
import dev.osga.models.fitting.problem.GrossEntries;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.proof.Collinearity;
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
 * that, unless the same rows make several columns as good as collinear.
 */
final class Trimming {
  /** The gross rows cost nothing if they take less than this share of the tolerance. */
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

  /**
   * Returns a fit in the user's variables: a given one, a better one, or a warning.
   *
   * @param run the same before the search for a ray, which takes a gross row's score for one
   */
  ModelResult check(
      ModelResult given, ModelResult run, Osga.Builder solver, Penalty penalty, Domain domain) {
    boolean doubtful =
        UNPROVED.contains(given.status())
            || (given.status() == Status.CERTIFIED && spoilsProofs.get());
    int[] columns = doubtful ? entries.get().columns() : new int[0];
    if (columns.length == 0) {
      return given;
    }
    ModelResult fit = run.withBound(Double.NEGATIVE_INFINITY);
    boolean trusted = run.status().isSolved();
    Fitter rest = problem.format.loss().isOfResidual() ? null : fitterOfRest();
    if (rest != null) {
      ModelResult trimmed = fitRest(rest, fit, solver, penalty, domain);
      if (trimmed.status().isSolved()) {
        return trimmed;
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
    return trusted && Collinearity.isAbsent(problem, columns)
        ? run
        : fit.ending(
            Status.STALLED,
            "Some entries of %s are so much larger than the others that rounding hides the right"
                    .formatted(ModelResult.name(columns))
                + " coefficients; look for missing-value codes, and drop or mend those rows.");
  }

  private @Nullable Fitter fitterOfRest() {
    try {
      return new Fitter(
          entries.get().without(problem.shards),
          problem.format.columns(),
          problem.format.loss(),
          problem.intercept);
    } catch (IllegalArgumentException e) {
      return null; // The other rows have one class, or no counts.
    }
  }

  /** Returns the fit of the other rows as one of all rows, {@code STALLED} if it is none. */
  private ModelResult fitRest(
      Fitter rest, ModelResult before, Osga.Builder solver, Penalty penalty, Domain domain) {
    int columns = problem.format.columns();
    Osga options = solver.build();
    double share = rest.problem.summary.weight() / problem.summary.weight();
    Penalty heavier =
        Penalty.elasticNet(penalty.l1Weight() / share, penalty.l2Weight() / share)
            .weighted(IntStream.range(0, columns).mapToDouble(penalty::weight).toArray());
    // The listener and the target speak of the values of all rows.
    Osga.Builder quiet =
        before.remainderOf(solver).target(Double.NEGATIVE_INFINITY).listener(progress -> true);
    ModelResult run = rest.solve(quiet, heavier, domain, null);
    double[] point = run.point();
    double value =
        Fitter.objective(problem.shards, columns, problem.format.loss(), problem.intercept, penalty)
            .value(point, point);
    double floor = problem.moments.floor - share * rest.problem.moments.floor;
    double rounding =
        problem.rounding() * (Math.abs(run.value()) + Math.abs(problem.moments.floor));
    double cost = value - (share * run.value() + floor);
    ModelResult all = before.then(run, value, share * run.lowerBound() + floor - rounding, options);
    boolean free = cost <= NEGLIGIBLE * options.tolerance() * Math.abs(run.value()) + rounding;
    return free || !run.status().isSolved() ? all : all.ending(Status.STALLED, all.message());
  }
}
