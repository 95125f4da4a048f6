package dev.osga.models.fitting;

import static dev.osga.models.fitting.problem.SmallGroups.MOST_INFLATION;
import static java.util.Objects.requireNonNull;

import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.run.RunResult;
import dev.osga.internal.run.Solve;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.problem.SmallGroups;
import dev.osga.models.fitting.problem.Tangent;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Runs on from a fit whose value is inflated by a part that the coefficients cannot change, as by a
 * gross target or by large counts. A tolerance relative to that value accepts nearly any model.
 *
 * <p>As in iterative refinement, each further run minimises the change from the last fit, which is
 * summed row by row and so is free of the large value's rounding. It starts from minus the part
 * that the smallest group adds, so that the solver's relative tolerance applies to that.
 */
final class Refinement {

  /** Each run divides the inflation by a million or more. */
  private static final int MOST_RUNS = 8;

  /** The solver adds the penalty whole, so errors below this share of it need its last digits. */
  private static final double PENALTY_RESOLUTION = 1e-12;

  /** The rounding of a gradient, in units of the last place of the rows' derivatives. */
  private static final double GRADIENT_ROUNDING = 4 * Math.ulp(1.0);

  /** Scores that are rounded to this share of a group's residuals cannot fit it. */
  private static final double COARSE = 1e-3;

  private static final String ROUNDING =
      "Some rows are so much larger than the others that rounding hides the coefficients which the"
          + " others call for; look for missing-value codes, or fit the large rows apart.";

  private final LinearProblem problem;
  private final SmallGroups groups;
  private final Solve solve;
  private final Osga.Builder solver;
  private final Osga options;
  private final Penalty penalty;

  /** Creates the refinement for a solver whose domain holds all variables. */
  Refinement(
      LinearProblem problem,
      SmallGroups groups,
      Solve solve,
      Osga.Builder solver,
      Penalty penalty) {
    this.problem = problem;
    this.groups = groups;
    this.solve = solve;
    this.solver = solver;
    this.options = solver.build();
    this.penalty = penalty.onFirst(problem.format.columns());
  }

  /** Returns the first run's outcome, refined if its value is inflated. */
  RunResult of(RunResult first) {
    RunResult fit = first;
    // The size that the last run's tolerance was relative to.
    double scale = Math.abs(first.value() - penalty.value(first.point()));
    boolean resolved = true;
    for (int runs = 0; isAtRest(fit.status()); runs++) {
      double[] x = fit.point();
      double charge = penalty.value(x);
      double proved = (fit.value() - fit.lowerBound()) / options.tolerance();
      scale = proved < scale ? proved : scale;
      double least = scale / MOST_INFLATION;
      double finest =
          Math.max(PENALTY_RESOLUTION * charge, kinkResolution(x)) / options.tolerance();
      boolean accepted =
          options.tolerance() * least
                  <= Math.max(options.absoluteTolerance(), PENALTY_RESOLUTION * charge)
              || isLostInShrinkage(fit, charge);
      SmallGroups.Group group = accepted ? null : groups.smallest(x, fit.value() - charge, charge);
      if (group != null && (runs == MOST_RUNS || isBlurred(group, x))) {
        return fit.ending(Status.STALLED, ROUNDING);
      } else if (group == null || group.part() >= least || 2 * finest >= scale) {
        return resolved ? fit : fit.ending(Status.STALLED, ROUNDING);
      }
      double aim = Math.max(group.part(), finest);
      double[] origin = origin(x);
      LinearProblem near =
          problem.about(x, origin, fit.value() - charge, -aim - charge, group.residual());
      Tangent tangent = requireNonNull(near.tangent);
      RunResult run =
          solve.run(
              Solve.shifted(solver, fit, origin, tangent.dropped()),
              new LinearObjective(near, penalty, options.domain()),
              tangent.anchor());
      if (run.status() == Status.UNBOUNDED) {
        // Every loss has a floor, so the run has followed the rounding of the tangent.
        return fit.then(run.at(x), fit.value(), fit.lowerBound(), options)
            .ending(Status.STALLED, ROUNDING);
      }
      scale = Math.abs(run.value());

      // The aim may be finer than a run can confirm. A solved fit is then improved until it rests.
      if (run.status() == Status.STALLED && first.status().isSolved()) {
        boolean rests = scale <= (1 + Math.sqrt(options.tolerance())) * aim;
        scale = rests || isFineEnough(run, group) ? 0 : Double.POSITIVE_INFINITY;
        run = run.ending(Status.CONVERGED, run.message());
      }
      double slope = tangent.slopeSize();
      fit = merge(fit, run.at(Vectors.sum(origin, run.point())), tangent.dropped(), slope);
      resolved = run.status().isSolved() && standsOut(group, slope);
    }
    return fit;
  }

  /**
   * Returns what a kinked loss changes by with the last digits of the variables that cannot be
   * counted from the last fit.
   */
  private double kinkResolution(double[] x) {
    double[] held = origin(x);
    Arrays.setAll(held, j -> x[j] - held[j]);
    return problem.format.loss().isSmooth() ? 0 : Math.ulp(problem.scoreSize(held));
  }

  /**
   * Returns whether least squares is proved far finer than its penalty shrinks every coefficient.
   * The scores' error is the root of the gap, and their shift the penalty over the root of the
   * value. This spares a path on the Gram matrix a pass over the rows for each step.
   */
  private boolean isLostInShrinkage(RunResult fit, double charge) {
    double error = Math.sqrt((fit.value() - fit.lowerBound()) * fit.value());
    return problem.format.loss().kind() == RowLoss.Kind.SQUARED
        && error < charge / MOST_INFLATION
        && IntStream.range(0, problem.format.columns()).allMatch(j -> penalty.weight(j) > 0);
  }

  /** Returns whether a run has proved as much for a group as a first run must. */
  private boolean isFineEnough(Result run, SmallGroups.Group group) {
    return run.value() - run.lowerBound() <= MOST_INFLATION * options.tolerance() * group.loss();
  }

  /**
   * Returns whether a group's slope exceeds the rounding of all rows' slopes, which grows like the
   * root of their number. A tolerance on the value is its square root on the slope.
   */
  private boolean standsOut(SmallGroups.Group group, double slope) {
    double rarity = Math.min(1, MOST_INFLATION * group.share());
    return GRADIENT_ROUNDING * slope <= Math.sqrt(options.tolerance() * rarity) * group.slope();
  }

  /** Returns whether the rounding of the scores is too coarse for a group's residuals. */
  private boolean isBlurred(SmallGroups.Group group, double[] x) {
    return Math.ulp(problem.scoreSize(x)) > COARSE * group.residual();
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

  private RunResult merge(RunResult before, RunResult run, double dropped, double slope) {
    double[] x = run.point();
    // Adding the change to the old value would keep that value's rounding, however far it fell.
    double value = new LinearObjective(problem, penalty, null).value(x, x);
    double rounding =
        problem.rounding() * (Math.abs(before.value()) + slope * problem.scoreSize(before.point()));
    return before.then(run, value, run.lowerBound() + dropped - rounding, options);
  }
}
