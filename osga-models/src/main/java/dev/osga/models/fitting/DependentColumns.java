package dev.osga.models.fitting;

import dev.osga.Domain;
import dev.osga.Penalty;
import dev.osga.Status;
import dev.osga.internal.Regions;
import dev.osga.internal.run.RunResult;
import dev.osga.models.fitting.problem.LinearProblem;
import dev.osga.models.fitting.problem.PinnedRegion;
import dev.osga.models.fitting.proof.Dependence;
import dev.osga.spi.Region;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Holds at 0 the coefficients of columns that others can stand in for. Left free, they would grow
 * until the model fitted the rounding of the data.
 */
final class DependentColumns {
  private final LinearProblem problem;
  private final Dependence.Found found;

  /**
   * Finds them among the {@link #candidates}.
   *
   * @param gross the rising columns that a few rows dominate, and so make alike whatever the rest
   */
  DependentColumns(LinearProblem problem, int[] candidates, Region region, Supplier<int[]> gross) {
    this.problem = problem;
    IntPredicate isFree = j -> Regions.isFree(region, j);
    Dependence.Found all = Dependence.among(problem, candidates, isFree);
    int[] spoilt = varying(all.columns()).length == 0 ? new int[0] : gross.get();
    int[] sound =
        Arrays.stream(candidates).filter(j -> Arrays.binarySearch(spoilt, j) < 0).toArray();
    found = sound.length == candidates.length ? all : Dependence.among(problem, sound, isFree);
  }

  /** Returns the columns whose coefficients can be 0, and can also grow without end at no cost. */
  static int[] candidates(Region region, Penalty penalty) {
    return IntStream.range(0, region.dimension())
        .filter(j -> (penalty.l1Weight() + penalty.l2Weight()) * penalty.weight(j) == 0)
        .filter(j -> region.isSeparable(j) && region.lower(j) <= 0 && region.upper(j) >= 0)
        .filter(j -> Double.isInfinite(region.upper(j) - region.lower(j)))
        .toArray();
  }

  int[] columns() {
    return found.columns().clone();
  }

  /** Returns the domain of the coefficients, with these held. */
  Domain pin(Domain domain) {
    int[] pinned = varying(found.columns());
    return pinned.length == 0 ? domain : size -> new PinnedRegion(domain.region(size), pinned);
  }

  /** Names the columns in a fit, which is that of all columns only if they add nothing at all. */
  RunResult explain(RunResult fit) {
    if (found.columns().length == 0) {
      return fit;
    }
    String remark =
        "The coefficient is 0 for %s, which the intercept and other columns determine"
            .formatted(Fitter.name(found.columns()));
    if (found.exact()) {
      return fit.ending(fit.status(), fit.message() + " " + remark + ".");
    }
    remark +=
        " to seven digits but not exactly; leave out what is dependent or, if the further digits"
            + " matter, give the difference as a column.";
    RunResult unproved = fit.withBound(Double.NEGATIVE_INFINITY);
    return fit.status().isSolved()
        ? unproved.ending(Status.STALLED, "Only the other columns are fitted. " + remark)
        : unproved.ending(fit.status(), fit.message() + " " + remark);
  }

  /** The solver leaves a constant column alone, and has more shortcuts in a free domain. */
  private int[] varying(int[] columns) {
    return Arrays.stream(columns).filter(j -> problem.storedSize(j) > 0).toArray();
  }
}
