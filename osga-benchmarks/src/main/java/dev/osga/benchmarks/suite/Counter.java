package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Watch;
import dev.osga.benchmarks.report.Figures;

/** Counts evaluations, which do not depend on the machine's load. */
record Counter(Problem problem, Goal goal, Limits limits) {
  static final String OVER_BREEZE = "Breeze's evaluations over OSGA's";

  /** Runs until the solver stops by itself. */
  Lap whole(Entrant.Setting setting) {
    return Watch.run(setting.solver(), problem, goal, limits);
  }

  Entrant.Choice toGoal(Entrant entrant) {
    Limits within = limits.endingAt(Goal.ACCURACY);
    return entrant.tune(solver -> Watch.run(solver, problem, goal, within), Lap::evaluationsToGoal);
  }

  /** Returns the count at the goal, or else the error that was left. */
  static String arrival(Lap run) {
    Moment goal = run.goal();
    return goal != null
        ? Figures.count(goal.evaluations())
        : "no (" + Figures.error(run.end().error()) + ")";
  }

  static String end(Lap run) {
    return run.cutOff()
        ? "cut off"
        : (Figures.count(run.end().evaluations()) + " " + run.ending()).strip();
  }
}
