package dev.osga.internal.run;

import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.problem.Problem;
import dev.osga.spi.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Shares the evaluations among the improvers. The one that gains most for its work leads. The
 * others challenge it for a turn now and then, and wait ever longer after each defeat, so a poor
 * improver costs a small share of a long run.
 */
final class Scheduler {
  /** No step starts past this count in an iteration; the rest of the cap lets the last finish. */
  private static final int SHARED_EVALUATIONS = 120;

  /** A turn is long enough for a run-up, and grows with the run, whose gains grow rarer. */
  private static final int SHORTEST_TURN = 12;

  private static final double TURN_PER_EVALUATION = 0.03;

  /** Each defeat multiplies the wait by this: three cost under a tenth of 1,000 evaluations. */
  private static final double BACKOFF = 4;

  /** A gain that an improver only expects is taken to need this share of the run so far. */
  private static final double HORIZON = 0.3;

  /** So many steps in a row without an evaluation show that an improver has nothing to try. */
  private static final int EMPTY_STEPS = 8;

  /** A gain in a whole turn below this share of the tolerance is no reason to lead. */
  private static final double NO_GAIN = 0.1;

  /** The cost of an objective is unknown, so it is taken to be a millisecond's multiplications. */
  private static final double WORK_OF_AN_EVALUATION = 1e6;

  /** In evaluations: one that is dear, as an eigenproblem is, and any other for each variable. */
  private static final double DEAR_PROJECTION = 0.1;

  private static final double PROJECTION_PER_VARIABLE = 1e-5;

  private final Problem problem;
  private final List<Entry> entries = new ArrayList<>();
  private @Nullable Entry leader;
  private @Nullable Entry running;
  private long turnStart;
  private double workAtTurnStart;
  private double valueAtTurnStart;
  private long roundStart;
  private boolean idle;

  private static final class Entry {
    final Stepper stepper;
    final int longestWait;

    /** The gain for its work in its last turn. */
    double rate;

    /** Its work in all its turns. */
    double spent;

    boolean keepsPace;

    int defeats;

    /** The count of evaluations from which it may challenge the leader. */
    long due;

    int emptySteps;

    Entry(Stepper stepper, int longestWait) {
      this.stepper = stepper;
      this.longestWait = longestWait;
    }

    boolean isReady() {
      return emptySteps < EMPTY_STEPS && stepper.isReady();
    }
  }

  Scheduler(Problem problem) {
    this.problem = problem;
    problem.oracle().observeWith(this::share);
  }

  /**
   * Adds an improver that leads at once.
   *
   * @param handicap the defeats with which the former leader starts
   */
  void addLeader(Stepper stepper, int handicap) {
    endTurn();
    if (leader != null) {
      leader.defeats += handicap;
    }
    lead(add(stepper, Integer.MAX_VALUE));
  }

  /** Adds an improver that challenges the leader after a wait, which counts as work of its own. */
  void addChallenger(Stepper stepper, int wait) {
    Entry entry = add(stepper, Integer.MAX_VALUE);
    entry.due = problem.evaluations() + wait;
    entry.spent = wait;
  }

  /**
   * Lets an improver whose gains come late work as much as the leader's own arithmetic has cost,
   * which at most doubles the work of the run.
   */
  void keepPace(Stepper stepper) {
    entries.forEach(entry -> entry.keepsPace |= entry.stepper == stepper);
  }

  /** Adds a user's improver, which gets the first turn and then one in each iteration. */
  void addGuest(Stepper stepper) {
    add(stepper, SHARED_EVALUATIONS / 2);
  }

  private Entry add(Stepper stepper, int longestWait) {
    Entry entry = new Entry(stepper, longestWait);
    entries.add(entry);
    return entry;
  }

  private void share(Sample sample) {
    for (int k = 0; k < entries.size(); k++) {
      entries.get(k).stepper.observe(sample);
    }
  }

  /** Runs the improvers for one iteration of the loop, with a checkpoint after each step. */
  void improve(Runnable checkpoint) {
    roundStart = problem.evaluations();
    entries.forEach(entry -> entry.emptySteps = 0);
    while (problem.evaluations() - roundStart < SHARED_EVALUATIONS) {
      Entry entry = next();
      if (entry == null) {
        break;
      }
      long before = problem.evaluations();
      problem.budget().ration(room(), entry.stepper::step);
      entry.emptySteps = problem.evaluations() == before ? entry.emptySteps + 1 : 0;
      checkpoint.run();
    }
    idle = problem.evaluations() == roundStart;
  }

  private @Nullable Entry next() {
    if (running != null
        && running.isReady()
        && (problem.evaluations() - turnStart < turn() || isInMidMove())) {
      return running;
    }
    endTurn();
    running = choose();
    turnStart = problem.evaluations();
    valueAtTurnStart = problem.best().value;
    workAtTurnStart = running != null ? work(running) : 0;
    return running;
  }

  /**
   * Returns the run's evaluations and projections plus an improver's arithmetic, in evaluations.
   */
  private double work(Entry entry) {
    Geometry geometry = problem.geometry();
    double projection =
        geometry.projectionIsDear()
            ? DEAR_PROJECTION
            : PROJECTION_PER_VARIABLE * geometry.dimension;
    return problem.evaluations()
        + projection * geometry.region.projections()
        + entry.stepper.work() / WORK_OF_AN_EVALUATION;
  }

  private double turn() {
    return SHORTEST_TURN + TURN_PER_EVALUATION * turnStart;
  }

  private @Nullable Entry choose() {
    Entry firstDue = null;
    for (Entry entry : entries) {
      if (entry.keepsPace
          && entry.isReady()
          && leader != null
          && entry != leader
          && entry.spent < leader.stepper.work() / WORK_OF_AN_EVALUATION) {
        return entry;
      }
      if (entry != leader && entry.isReady() && (firstDue == null || entry.due < firstDue.due)) {
        firstDue = entry;
      }
    }
    boolean challenges = firstDue != null && firstDue.due <= problem.evaluations();
    return leader != null && leader.isReady() && !challenges ? leader : firstDue;
  }

  private void endTurn() {
    Entry entry = running;
    running = null;
    if (entry == null) {
      return;
    }
    double gain = valueAtTurnStart - problem.best().value;

    boolean gained = gain > NO_GAIN * problem.allowedGap();
    double work = Math.max(1, work(entry) - workAtTurnStart);
    entry.spent += work;

    double expected = entry.stepper.expectedGain() / (HORIZON * problem.evaluations());
    entry.rate = Math.max(gained ? gain / work : 0, expected);
    if (entry == leader) {
      // A leader that gains nothing must stand against those that did.
      for (Entry other : entries) {
        other.due = entry.rate == 0 && other.rate > 0 ? 0 : other.due;
      }
    } else if (leader == null || !leader.isReady() || entry.rate > leader.rate) {
      lead(entry);
    } else {
      defeat(entry);
    }
  }

  private void lead(Entry entry) {
    if (leader != null) {
      defeat(leader);
    }
    entry.defeats = 0;
    leader = entry;
  }

  private void defeat(Entry entry) {
    double wait = turn() * Math.pow(BACKOFF, ++entry.defeats);
    entry.due = problem.evaluations() + (long) Math.min(wait, entry.longestWait);
  }

  /** Returns how many evaluations are left of this iteration's cap. */
  long room() {
    return Search.EVALUATIONS_PER_ITERATION - (problem.evaluations() - roundStart);
  }

  /** Returns whether no improver found anything to evaluate in the last iteration. */
  boolean isIdle() {
    return idle;
  }

  boolean isInMidMove() {
    return running != null && running.stepper.isInMidMove();
  }

  /** Returns what an improver has learnt for a related run, or null. */
  @Nullable Object lesson() {
    return entries.stream()
        .map(entry -> entry.stepper.lesson())
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Returns the cuts that sum up the improvers' work. */
  List<Sample> cuts() {
    List<Sample> cuts = new ArrayList<>();
    for (Entry entry : entries) {
      Sample cut = entry.stepper.cut();
      if (cut != null && cut.value < Double.POSITIVE_INFINITY) {
        cuts.add(cut);
      }
    }
    return cuts;
  }
}
