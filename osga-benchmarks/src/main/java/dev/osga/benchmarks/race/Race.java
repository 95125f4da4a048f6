package dev.osga.benchmarks.race;

import dev.osga.benchmarks.problem.Problem;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;

/** Warms and tunes several solvers on one problem, and then times them in turns. */
public final class Race {
  private static final double WARM_SECONDS = 0.4;
  private static final double MAX_WARM_SECONDS = 4;
  private static final double BUSY_COMPILER = 0.1;
  private static final double QUICK_SECONDS = 0.03;
  private static final int TUNING_ROUNDS = 5;
  private static final double TUNING_SECONDS = 2.5;
  private static final int MAX_RUNS = 500;

  /** A solver is rerun until it has had this much time. */
  private static final double FAIR_SECONDS = 1;

  /** A run this long is not repeated if it failed, nor thrown away if it was a trial. */
  private static final double LONG_RUN_SECONDS = 0.6;

  /** Three runs are made unless they would take longer than this. */
  private static final double LONG_SECONDS = 6;

  private final Problem problem;
  private final Goal goal;
  private final List<Lane> lanes = new ArrayList<>();

  public Race(Problem problem, Goal goal) {
    this.problem = problem;
    this.goal = goal;
  }

  public void enter(Entrant entrant, Limits limits) {
    lanes.add(new Lane(entrant, limits));
  }

  /** Returns the standings in the order of entry. */
  public List<Timings> run() {
    System.gc(); // The data are in place; no solver should pay for moving them.
    lanes.forEach(Lane::prepare);
    while (lanes.stream().anyMatch(Lane::wantsRun)) {
      lanes.stream().filter(Lane::wantsRun).toList().forEach(Lane::runOnce);
    }
    return lanes.stream().map(Lane::standing).toList();
  }

  private final class Lane {
    private final Entrant entrant;
    private final Limits limits;
    private final List<Lap> runs = new ArrayList<>();
    private Entrant.Setting setting;
    private double fastestTrial = Double.POSITIVE_INFINITY;

    Lane(Entrant entrant, Limits limits) {
      this.entrant = entrant;
      this.limits = limits;
      this.setting = entrant.first();
    }

    void prepare() {
      // The first run loads classes, and counts as warming only if it could not be cut off.
      double first = warm(QUICK_SECONDS);
      if (first <= 4 * WARM_SECONDS) {
        warmUntilCompiled();
      }
      if (entrant.ladders().stream().mapToInt(List::size).sum() > 1) {
        Entrant.Choice best = tune();
        setting = best.setting();
        // A trial that failed, or that the solver ended itself, is as good as a timed run.
        if (best.run().goal() == null || (!best.run().cutOff() && isLong(best.run()))) {
          runs.add(best.run());
        }
      }
    }

    /** Tries all settings in several rounds, so that a busy moment cannot rule out the best. */
    private Entrant.Choice tune() {
      long began = System.nanoTime();
      Entrant.Choice best = entrant.tune(this::trial, Lap::secondsToGoal);
      for (int round = 1; round < TUNING_ROUNDS && Clock.since(began) < TUNING_SECONDS; round++) {
        Entrant.Choice again = entrant.tune(this::trial, Lap::secondsToGoal);
        best = again.run().secondsToGoal() < best.run().secondsToGoal() ? again : best;
      }
      return best;
    }

    /** On two cores the compiler lags seconds behind a quick solver, and competes with it. */
    private void warmUntilCompiled() {
      CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
      for (double total = 0; total < MAX_WARM_SECONDS; ) {
        long millisBefore = compiler.getTotalCompilationTime();
        double spent = 0;
        while (spent < WARM_SECONDS) {
          spent += warm(WARM_SECONDS);
        }
        if (compiler.getTotalCompilationTime() - millisBefore < 1000 * BUSY_COMPILER * spent) {
          return;
        }
        total += spent;
      }
    }

    private double warm(double seconds) {
      return Clock.time(() -> Watch.run(setting.solver(), problem, goal, limits.atMost(seconds)));
    }

    /** Tries a setting for no longer than the best so far took, and a quick one several times. */
    private Lap trial(Solver solver) {
      Limits within = limits.atMost(Math.max(fastestTrial, QUICK_SECONDS)).endingAt(Goal.ACCURACY);
      Lap best = Watch.run(solver, problem, goal, within);
      for (int i = 0; i < 4 && best.secondsToGoal() < QUICK_SECONDS; i++) {
        Lap again = Watch.run(solver, problem, goal, within);
        best = again.secondsToGoal() < best.secondsToGoal() ? again : best;
      }
      fastestTrial = Math.min(fastestTrial, best.secondsToGoal());
      return best;
    }

    private boolean isLong(Lap run) {
      return run.end().seconds() > LONG_RUN_SECONDS;
    }

    boolean wantsRun() {
      if (runs.isEmpty()) {
        return true;
      }
      double spent = runs.stream().mapToDouble(run -> run.end().seconds()).sum();
      double afterNext = spent + spent / runs.size();
      Lap first = runs.get(0);
      return (first.goal() != null || !isLong(first))
          && runs.size() < MAX_RUNS
          && (spent < FAIR_SECONDS || (runs.size() < 3 && afterNext < LONG_SECONDS));
    }

    void runOnce() {
      runs.add(Watch.run(setting.solver(), problem, goal, limits));
    }

    Timings standing() {
      return new Timings(entrant.name(), entrant.threads(), setting.label(), List.copyOf(runs));
    }
  }
}
