package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Tuner;
import dev.osga.benchmarks.race.Watch;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings.Headline;

/** Counts evaluations, which do not depend on the machine's load. */
record Counter(Problem problem, Goal goal, Limits limits) {
  /** Runs until the solver stops by itself. */
  Lap whole(Entrant entrant) {
    return best(entrant, limits).run();
  }

  Tuner.Choice toGoal(Entrant entrant) {
    return best(entrant, limits.endingAtGoal());
  }

  private Tuner.Choice best(Entrant entrant, Limits within) {
    return Tuner.best(
        entrant, solver -> Watch.run(solver, problem, goal, within), Lap::evaluationsToGoal);
  }

  /** Returns the count at the goal, or else the error that was left. */
  static String arrival(Lap run) {
    Moment goal = run.goal();
    return goal != null
        ? Figures.count(goal.evaluations())
        : "no (" + Figures.error(run.end().error()) + ")";
  }

  static Headline overBreeze(Lap ours, Lap breeze) {
    return Headline.ofRatio(
        "Breeze's evaluations over OSGA's",
        ours.goal() == null ? 0 : breeze.evaluationsToGoal() / ours.evaluationsToGoal());
  }

  static String end(Lap run) {
    return run.cutOff()
        ? "cut off"
        : (Figures.count(run.end().evaluations()) + " " + run.ending()).strip();
  }
}
