package dev.osga.benchmarks.race;

import java.util.List;

/** An entrant's timed runs at its best setting. */
public record Timings(String name, int threads, String setting, List<Lap> runs) {
  /** Returns the run with the median time to the goal. */
  public Lap typical() {
    return Spread.middle(runs, Lap::secondsToGoal);
  }

  /** Returns the times of the runs that reached the goal, of which there must be one. */
  public Spread toGoal() {
    return Spread.of(runs.stream().filter(run -> run.goal() != null).toList(), Lap::secondsToGoal);
  }

  public Spread toStop() {
    return Spread.of(runs, run -> run.end().seconds());
  }
}
