package dev.osga.internal.run;

import static java.util.Objects.requireNonNull;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Progress;
import dev.osga.ProgressListener;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.internal.improver.ConstrainedMethods;
import dev.osga.internal.problem.Budget;
import dev.osga.internal.problem.Settings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One call of a user's, which may take several runs. They draw on one budget, under the limits of
 * the first, and the counts that a listener or a result shows are those of them all.
 */
public final class Solve {
  private @Nullable Budget budget;
  private long projections;

  /** That of the only run that is sure to be on the objective itself. */
  private @Nullable Progress ofFirstRun;

  /** Takes a run subject to constraints, or to none if they are null. */
  public RunResult run(
      Osga.Builder solver,
      Objective objective,
      @Nullable ConstrainedMethods constraints,
      double[] start) {
    return (RunResult)
        solver.build().minimize(new ObjectiveOfSolve(objective, constraints, this), start);
  }

  /** Takes a run. If the budget is spent, it ends at its start with an infinite value. */
  public RunResult run(Osga.Builder solver, Objective objective, double[] start) {
    return run(solver, objective, null, start);
  }

  /**
   * Returns the options for a run that goes on from an outcome with {@code z -> f(origin + z) -
   * dropped}. The target and the listener still speak of f, and so must a proof.
   */
  public static Osga.Builder shifted(
      Osga.Builder solver, Result before, double[] origin, double dropped) {
    Osga options = solver.build();
    LiveProgress.Shift shift = new LiveProgress.Shift(before, origin, dropped);
    return solver
        .copy()
        .proof(options.proof() == Proof.REQUIRED ? Proof.PREFERRED : options.proof())
        .radius(Double.POSITIVE_INFINITY)
        .target(options.target() - dropped)
        .listener(run -> options.listener().onProgress(((LiveProgress) run).with(shift)));
  }

  /**
   * Returns the options for runs on another function. They have no target, and the listener goes on
   * seeing the first run, with the counts kept up.
   */
  public Osga.Builder apart(Osga.Builder solver) {
    ProgressListener listener = solver.build().listener();

    return solver
        .copy()
        .target(Double.NEGATIVE_INFINITY)
        .listener(run -> ofFirstRun == null || listener.onProgress(ofFirstRun));
  }

  /** Returns what is left of the time, for work that calls no objective; always positive. */
  public Duration timeLeft() {
    return requireNonNull(budget).timeLeft();
  }

  /** Forgets the runs so far, which were on a stand-in for the objective. */
  public void restart() {
    budget = null;
    projections = 0;
    ofFirstRun = null;
  }

  /** Returns an outcome with the counts of all runs, those that were thrown away included. */
  public RunResult total(RunResult outcome) {
    return outcome.after(requireNonNull(budget), projections);
  }

  Budget beginRun(Settings settings) {
    budget = budget != null ? budget : new Budget(settings);
    budget.beginRun();
    return budget;
  }

  void endRun(long itsProjections, @Nullable Progress itsProgress) {
    projections += itsProjections;
    ofFirstRun = ofFirstRun != null ? ofFirstRun : itsProgress;
  }
}
