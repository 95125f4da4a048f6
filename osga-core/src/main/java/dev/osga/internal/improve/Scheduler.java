package dev.osga.internal.improve;

import dev.osga.internal.geometry.Sample;
import dev.osga.internal.method.Loop;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.run.Judge;
import dev.osga.spi.Improver;
import dev.osga.spi.Search;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shares one iteration's evaluations among the improvers, by their recent gain per evaluation. Each
 * keeps a minimum share, so one that needs a run-up gets it.
 */
public final class Scheduler {
  /** No step starts past this count; the rest of the cap lets the last step finish. */
  private static final int SHARED_EVALUATIONS = 120;

  private final Problem problem;
  private final Judge judge;
  private final List<Entry> entries = new ArrayList<>();
  private final @Nullable QuasiNewton quasiNewton;
  private long roundStart;
  private boolean idle;
  private @Nullable Annealing annealing;

  private static final class Entry {
    final Stepper stepper;
    double rate;
    double weight;

    Entry(Stepper stepper) {
      this.stepper = stepper;
    }
  }

  /** Takes over {@code first}, the sample at the start. */
  public Scheduler(Problem problem, Loop loop, Judge judge, Sample first) {
    this.problem = problem;
    this.judge = judge;
    for (Improver improver : problem.settings().improvers()) {
      entries.add(new Entry(new UserImprover(improver, problem, loop, judge, this::hasRoom)));
    }
    if (problem.settings().builtInImprovers()) {
      quasiNewton = new QuasiNewton(problem, loop, judge, first);
      entries.add(new Entry(quasiNewton));
    } else {
      quasiNewton = null;
    }
  }

  /** Runs the improvers for one iteration of the loop. */
  public void improve() {
    roundStart = problem.evaluations();
    if (annealing == null && quasiNewton != null && quasiNewton.needsHelp()) {
      annealing = new Annealing(problem, judge, quasiNewton::needsHelp);
      entries.add(new Entry(annealing));
    }
    double fastest = 0;
    for (Entry entry : entries) {
      entry.weight = entry.stepper.isReady() ? 1 : 0;
      fastest = Math.max(fastest, entry.weight * entry.rate);
    }
    double total = 0;
    for (Entry entry : entries) {
      entry.weight *= Math.max(entry.stepper.leastWeight(), fastest > 0 ? entry.rate / fastest : 0);
      total += entry.weight;
    }
    for (Entry entry : entries) {
      if (entry.weight > 0) {
        runTurn(entry, SHARED_EVALUATIONS * entry.weight / total);
      }
    }
    idle = problem.evaluations() == roundStart;
    if (quasiNewton != null && !idle) {
      quasiNewton.offerCut();
    }
  }

  private void runTurn(Entry entry, double share) {
    long began = problem.evaluations();
    double valueBefore = problem.best().value;
    long end = Math.min(began + (long) Math.ceil(share), roundStart + SHARED_EVALUATIONS);
    int emptySteps = 0;
    while (problem.evaluations() < end && emptySteps < 8 && entry.stepper.isReady()) {
      long before = problem.evaluations();
      entry.stepper.step();
      judge.checkpoint();
      emptySteps += problem.evaluations() == before ? 1 : 0;
    }
    long spent = Math.max(1, problem.evaluations() - began);
    entry.rate = 0.25 * entry.rate + (valueBefore - problem.best().value) / spent;
  }

  private boolean hasRoom() {
    return problem.evaluations() - roundStart < Search.EVALUATIONS_PER_ITERATION;
  }

  /** Returns whether no improver found anything to evaluate in the last iteration. */
  public boolean isIdle() {
    return idle;
  }

  /** Returns whether an improver is in a long move that pays off only at its end. */
  public boolean isWindingUp() {
    return annealing != null && annealing.isReady();
  }

  /** Has the improvers' cuts weighed a last time, before the run ends as stalled. */
  public void rest() {
    if (quasiNewton != null) {
      quasiNewton.weighAtRest(true);
    }
  }

  /** Brings eta up to date for the result. */
  public void finish() {
    if (quasiNewton != null) {
      quasiNewton.offerCut();
    }
  }
}
