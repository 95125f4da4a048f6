package dev.osga.internal.run;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Objective;
import dev.osga.ObjectiveException;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.CallWeights;
import dev.osga.internal.geometry.CountedRegion;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.ConstrainedMethods;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.method.DefaultQ0;
import dev.osga.internal.method.Loop;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Budget;
import dev.osga.internal.problem.Constraints;
import dev.osga.internal.problem.ConvexityCheck;
import dev.osga.internal.problem.Diagnosis;
import dev.osga.internal.problem.Halt;
import dev.osga.internal.problem.Obstruction;
import dev.osga.internal.problem.Oracle;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.problem.Reasons;
import dev.osga.internal.problem.Settings;
import dev.osga.internal.problem.UnusablePoints;
import dev.osga.internal.proof.LocalBound;
import dev.osga.spi.Region;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;
import org.jspecify.annotations.Nullable;

/** One minimisation: improvers and iterations of the loop take turns until something ends it. */
public final class Run {
  /** With improvers, a run whose value has not moved for this many evaluations may be stalled. */
  private static final int PATIENCE = 3000;

  /** The same, once no improver has anything left to try. */
  private static final int PATIENCE_WHEN_IDLE = 100;

  /** A gain below this share of the tolerance does not count as moving. */
  private static final double NOTICEABLE = 1e-2;

  /** The share of its fall over the expected distance by which the first cut is lowered. */
  private static final double FIRST_SLACK = 1e-2;

  private final Problem problem;
  private final Best best;
  private final Diagnosis diagnosis;
  private final Scheduler scheduler;
  private final @Nullable Lesson lesson;
  private final @Nullable ConstrainedMethods methods;
  private @Nullable Parts parts;
  private double valueAtLastGain;
  private long lastGain;

  /** What exists only once the start has been evaluated. */
  private record Parts(Loop loop, StoppingRule rule, RunHost host) {}

  private Run(Problem problem, @Nullable ConstrainedMethods methods, @Nullable Lesson lesson) {
    this.methods = methods;
    this.lesson = lesson;
    this.problem = problem;
    best = problem.best();
    diagnosis = new Diagnosis(problem);
    scheduler = new Scheduler(problem);
  }

  public static Result minimize(
      Settings settings, Objective given, double[] start, @Nullable Lesson lesson) {
    ObjectiveOfSolve posed =
        given instanceof ObjectiveOfSolve whole
            ? whole
            : new ObjectiveOfSolve(given, null, new Solve());
    Objective objective = posed.objective();
    ConstrainedMethods methods = posed.constraints();
    Constraints constraints = methods != null ? methods : Constraints.NONE;
    Budget budget = posed.solve().beginRun(settings);
    CountedRegion region = new CountedRegion(region(settings, start));
    double[] center = start.clone();
    region.project(center);
    checkArgument(
        Vectors.isFinite(center), "the domain projected the start to a point that is not finite");
    StructuredObjective structure =
        settings.builtInImprovers() && objective instanceof StructuredObjective structured
            ? structured
            : null;
    Geometry geometry =
        new Geometry(region, structure != null ? structure.penalty() : Penalty.none());
    try (Surrogate surrogate =
        structure != null ? structure.surrogate(center) : objective::evaluate) {
      Best best = new Best(center, geometry.isBox() && methods == null);
      Oracle oracle =
          new Oracle(objective, surrogate, constraints, geometry, budget, best, settings.target());
      boolean exactSlopes = objective.hasExactSubgradients() && constraints.hasExactSlopes();
      Problem problem =
          new Problem(
              settings,
              geometry,
              surrogate,
              !(objective instanceof StructuredObjective known && known.hasSmoothSurrogate()),
              exactSlopes,
              budget,
              best,
              oracle,
              new ConvexityCheck(settings, geometry, budget, best, oracle, exactSlopes));
      Run run = new Run(problem, methods, lesson);
      Result result = run.solve();
      posed
          .solve()
          .endRun(region.projections(), run.parts == null ? null : run.parts.rule.progress);
      return result;
    }
  }

  public static void checkStart(double[] start) {
    checkArgument(start.length > 0, "the start is empty; give one entry per variable");
    int bad = Vectors.firstNonFinite(start);
    checkArgument(bad < 0, "entry %s of the start is NaN or infinite; give finite numbers", bad);
  }

  private static Region region(Settings settings, double[] start) {
    checkStart(start);
    Region region = settings.domain().region(start.length);
    checkArgument(
        region.dimension() == start.length,
        "the domain has %s coordinates, but the start has %s",
        region.dimension(),
        start.length);
    return region;
  }

  private Result solve() {
    try {
      Sample first = evaluateStart();
      Loop loop = startLoop(first);
      StoppingRule rule = new StoppingRule(problem, loop, diagnosis);
      Parts started = new Parts(loop, rule, new RunHost(problem, loop, rule, diagnosis, lesson));
      parts = started;
      rule.considerLoop();
      rule.consider(first);
      // Far enough out even rows in conflict hold to a relative tolerance.
      rule.checkpoint(first.standing.violation() == 0);

      if (methods == null) {
        throw improveAndIterate(started, first);
      }
      throw solveSubjectTo(methods, started, first);
    } catch (Halt halt) {
      if (parts != null && methods == null && halt.status() != Status.NOT_CONVEX) {
        giveCutsToLoop(parts.host, true);
      }
      if (lesson != null && problem.evaluations() > 1) {
        lesson.replace(problem.dimension(), scheduler.lesson());
      }
      boolean ranAway = halt.isCutOff() && problem.oracle().horizon().isRunningAway();
      return result(ranAway ? problem.oracle().horizon().runaway() : halt);
    }
  }

  /** Returns why the improvers and the loop came to a stop, unless something else ends the run. */
  private Halt improveAndIterate(Parts started, Sample first) {
    Roster roster = new Roster(problem, started.host, scheduler, started.loop.prox(), first);
    roster.update();
    valueAtLastGain = best.value;
    do {
      iterate(started.loop, started.rule, started.host, roster);
    } while (!isStalled(started.loop));
    for (Sample cut : scheduler.cuts()) {
      started.rule.consider(cut);
    }
    return started.rule.cameToRest();
  }

  /** Ignores the constraints until one is in the way, and then gives their methods a turn each. */
  private Halt solveSubjectTo(ConstrainedMethods constrained, Parts started, Sample first) {
    if (first.standing.violation() == 0) {
      Sample copy = new Sample(problem.dimension());
      copy.copyFrom(first);
      problem.oracle().ignoreConstraints(true);
      try {
        return improveAndIterate(started, copy);
      } catch (Obstruction expected) {
        problem.oracle().ignoreConstraints(false);
        problem.oracle().observeWith(sample -> {});
      }
    }
    for (Stepper method; (method = constrained.next(started.host, first)) != null; ) {
      started.rule.tidyWith(method::tidiedAnswer);

      while (method.isReady()) {
        problem.budget().requireIteration();
        problem.budget().countIteration();
        method.step();
        started.rule.checkpoint();
      }
    }
    return started.rule.cameToRest();
  }

  private Loop startLoop(Sample first) {
    double[] subgradient = new double[problem.dimension()];
    problem.geometry().subgradient(first, subgradient);
    double cut = first.cut + first.kinks;
    if (problem.surrogate().isSmoothed() && problem.settings().mu() > 0) {
      // A smoothed cut lacks the curvature that mu claims.
      problem.oracle().evaluate(best.start, subgradient);
      cut = best.startValue;
    }
    double q0 = problem.settings().q0();
    q0 = Double.isNaN(q0) ? DefaultQ0.guess(problem, subgradient) : q0;
    if (problem.settings().builtInImprovers() && !problem.geometry().isBox()) {
      // If the start is optimal, the exact cut would have the loop project from ever farther away.
      cut -= FIRST_SLACK * Vectors.norm(subgradient) * Math.sqrt(2 * q0);
    }
    return new Loop(problem, problem.geometry().region.prox(best.start, q0), cut, subgradient);
  }

  private Sample evaluateStart() {
    Sample first = new Sample(problem.dimension());
    Vectors.copy(best.start, first.x);
    problem.oracle().sample(first);
    if (first.value == Double.POSITIVE_INFINITY) {
      throw new ObjectiveException(
          (Double.isFinite(problem.oracle().lastStanding().violation())
                  ? "the objective"
                  : "the function of a constraint")
              + " or its subgradient is infinite at the start; start where both are finite,"
              + " which is usually inside the domain",
          first.x,
          first.x);
    }
    return first;
  }

  private void iterate(Loop loop, StoppingRule rule, RunHost host, Roster roster) {
    problem.budget().requireIteration();
    scheduler.improve(
        () -> {
          rule.checkpoint();
          roster.update();
        });
    if (!scheduler.isIdle()) {
      giveCutsToLoop(host, false);
    } else if (rule.isConverged()) {
      throw rule.converged();
    }
    loop.refresh();
    if (!loop.isSpent()) {
      loop.iterate(problem.settings().builtInImprovers() ? scheduler.room() : 0);
      rule.observe(loop.relaxation().h);
    }
    problem.budget().countIteration();
    rule.considerLoop();
    rule.checkpoint();
  }

  private void giveCutsToLoop(RunHost host, boolean isLast) {
    for (Sample cut : scheduler.cuts()) {
      host.giveToLoop(cut, isLast);
    }
  }

  private boolean isStalled(Loop loop) {
    long now = problem.evaluations();
    double noticeable = NOTICEABLE * problem.allowedGap() + Vectors.EPSILON * Math.abs(best.value);
    // A long move of one improver is no evidence that the others have nothing left.
    if (valueAtLastGain - best.value > noticeable || scheduler.isInMidMove()) {
      valueAtLastGain = best.value;
      lastGain = now;
    }
    if (scheduler.isIdle() && loop.isSpent()) {
      return true;
    }
    long patience = scheduler.isIdle() ? PATIENCE_WHEN_IDLE : Math.max(PATIENCE, 2 * lastGain);
    return problem.settings().builtInImprovers() && now - lastGain > patience;
  }

  private Result result(Halt halt) {
    Status status = halt.status();
    String reason = halt.reason();
    double lowerBound = Double.NEGATIVE_INFINITY;
    double eta = Double.POSITIVE_INFINITY;
    CallWeights calls = CallWeights.of(1);
    LocalBound nearby = LocalBound.NONE;
    UnusablePoints unusable = problem.oracle().unusablePoints();
    if (parts != null) {
      if (halt.isCutOff() && parts.rule.isConverged()) {
        status = Status.CONVERGED;
        reason = Reasons.converged(problem.hasExactSlopes());
      }
      if ((halt.isCutOff() || status == Status.CONVERGED || status == Status.STALLED)
          && unusable.formInfiniteWall()) {
        reason += " " + Reasons.WALL;
      }
      if (halt.leavesCutsValid()) {
        lowerBound = parts.rule.lowerBound();
        nearby = parts.rule.localBound();
      }
      eta = problem.hasExactSlopes() && methods == null ? parts.loop.eta() : eta;
      calls = parts.rule.flattestCut();
    }
    if (methods != null && !best.isFeasible()) {
      reason += " No point that meets the constraints was found.";
    }
    Budget budget = problem.budget();
    return new RunResult(
        best.x,
        best.objective,
        lowerBound,
        nearby,
        methods == null ? Double.NaN : best.standing.violation(),
        eta,
        status,
        reason,
        budget.iterations(),
        budget.allEvaluations(),
        problem.geometry().region.projections(),
        budget.elapsed(),
        calls,
        unusable.nans());
  }
}
