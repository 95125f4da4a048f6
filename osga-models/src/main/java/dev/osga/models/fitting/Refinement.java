package dev.osga.models.fitting;

import static java.util.Objects.requireNonNull;

import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.problem.Tangent;
import dev.osga.models.fitting.problem.TypicalRows;
import dev.osga.spi.Region;
import java.util.Arrays;

/**
 * Runs on from a fit whose value is inflated by a part that the coefficients cannot change, as by a
 * gross target or by large counts. A tolerance relative to that value accepts nearly any model.
 *
 * <p>As in iterative refinement, each further run minimises the change from the last fit, which is
 * summed row by row and so is free of the large value's rounding. It starts from minus the loss of
 * a typical row, so that the solver's relative tolerance applies to that.
 */
final class Refinement {
  /** Normal noise has a mean loss of up to 10 typical ones, and heavier tails a few times that. */
  private static final double MOST_INFLATION = 100;

  /** Each run divides the inflation by a million or more. */
  private static final int MOST_RUNS = 8;

  /** The solver adds the penalty whole, so changes below this share of it need its last digits. */
  private static final double PENALTY_RESOLUTION = 1e-6;

  /** The rounding of a gradient, in units of the last place of the rows' derivatives. */
  private static final double GRADIENT_ROUNDING = 4 * Math.ulp(1.0);

  private static final String ROUNDING =
      "Some rows are so much larger than the others that rounding hides the coefficients which the"
          + " others call for; look for missing-value codes, or fit the large rows apart.";

  private final LinearProblem problem;
  private final TypicalRows typicalRows;
  private final Osga.Builder solver;
  private final Osga options;
  private final Penalty penalty;

  /** Creates the refinement for a solver whose domain holds all variables. */
  Refinement(LinearProblem problem, TypicalRows typicalRows, Osga.Builder solver, Penalty penalty) {
    this.problem = problem;
    this.typicalRows = typicalRows;
    this.solver = solver;
    this.options = solver.build();
    this.penalty = penalty.onFirst(problem.format.columns());
  }

  /** Returns the first run's outcome, refined if its value is inflated. */
  ModelResult of(ModelResult first) {
    ModelResult fit = first;
    // The size that the last run's tolerance was relative to.
    double scale = Math.abs(first.value() - penalty.value(first.point()));
    boolean resolved = true;
    for (int runs = 0; isAtRest(fit.status()); runs++) {
      double[] x = fit.point();
      double charge = penalty.value(x);
      double least = scale / MOST_INFLATION;
      boolean accepted =
          options.tolerance() * least <= options.absoluteTolerance()
              || least <= PENALTY_RESOLUTION * charge;
      TypicalRows.Row row = accepted ? null : typicalRows.below(least, x, fit.value() - charge);
      if (row == null) {
        return resolved ? fit : fit.ending(Status.STALLED, ROUNDING);
      } else if (runs == MOST_RUNS || row.loss() == 0) {
        return fit.ending(Status.STALLED, ROUNDING);
      } else if (fit.evaluations() >= options.maxEvaluations()) {
        return fit.ending(
            Status.EVALUATION_LIMIT, "The limit on evaluations was reached; raise it.");
      }
      double height = -Math.max(row.loss(), PENALTY_RESOLUTION * charge) - charge;
      double[] origin = origin(x);
      LinearProblem near = problem.about(x, origin, fit.value() - charge, height, row.residual());
      Tangent tangent = requireNonNull(near.tangent);
      Result run =
          LinearObjective.minimize(
              near,
              continuing(fit, origin, tangent.dropped()),
              penalty,
              options.domain(),
              tangent.anchor());
      double slope = tangent.slopeSize();
      fit =
          merge(
              fit,
              ModelResult.of(run).at(ContinuedProgress.plus(origin, run.point())),
              tangent.dropped(),
              slope);
      scale = Math.abs(run.value());
      // A tolerance on the value is its square root on the slope.
      resolved =
          run.status().isSolved()
              && GRADIENT_ROUNDING * slope <= Math.sqrt(options.tolerance()) * row.slope();
    }
    return fit;
  }

  private static boolean isAtRest(Status status) {
    return status.isSolved() || status == Status.STALLED;
  }

  /**
   * Returns x where neither domain nor penalty minds a shift, and elsewhere 0. The solver judges a
   * slope by the size of the variables, so those of a gross group should count from the last fit.
   */
  private double[] origin(double[] x) {
    Region region = options.domain().region(x.length);

    double[] origin = new double[x.length];
    Arrays.setAll(origin, j -> Fitter.isUnheld(j, region, penalty) ? x[j] : 0);
    return origin;
  }

  /** Returns the solver with what is left of its limits, for values lowered by a constant. */
  private Osga.Builder continuing(ModelResult before, double[] origin, double dropped) {
    return before
        .remainderOf(solver)
        .proof(options.proof() == Proof.REQUIRED ? Proof.PREFERRED : options.proof())
        .radius(Double.POSITIVE_INFINITY)
        .target(options.target() - dropped)
        .listener(
            progress ->
                options
                    .listener()
                    .onProgress(new ContinuedProgress(before, progress, origin, dropped)));
  }

  private ModelResult merge(ModelResult before, Result run, double dropped, double slope) {
    double[] x = run.point();
    // Adding the change to the old value would keep that value's rounding, however far it fell.
    double value = new LinearObjective(problem, penalty, null).value(x, x);
    double rounding =
        problem.rounding() * (Math.abs(before.value()) + slope * problem.scoreSize(before.point()));
    return before.then(run, value, run.lowerBound() + dropped - rounding, options);
  }
}
