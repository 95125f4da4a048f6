package dev.osga.internal.run;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Objective;
import dev.osga.ObjectiveException;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.internal.PenalizedObjective;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improve.Scheduler;
import dev.osga.internal.method.DefaultQ0;
import dev.osga.internal.method.Loop;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Budget;
import dev.osga.internal.problem.ConvexityCheck;
import dev.osga.internal.problem.Halt;
import dev.osga.internal.problem.Oracle;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.problem.Reasons;
import dev.osga.internal.problem.Settings;
import dev.osga.internal.problem.Tolerance;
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

  private final Problem problem;
  private final Best best;
  private double valueAtLastGain;
  private long lastGain;

  private Run(Problem problem) {
    this.problem = problem;
    best = problem.best();
  }

  public static Result minimize(Settings settings, Objective objective, double[] start) {
    Budget budget = new Budget(settings);
    Region region = region(settings, start);
    double[] center = start.clone();
    region.project(center);
    checkArgument(
        Vectors.isFinite(center), "the domain projected the start to a point that is not finite");
    StructuredObjective parts =
        settings.builtInImprovers() && objective instanceof StructuredObjective structured
            ? structured
            : null;
    Geometry geometry = new Geometry(region, parts != null ? parts.penalty() : Penalty.none());
    try (Surrogate surrogate = parts != null ? parts.surrogate(center) : objective::evaluate) {
      Best best = new Best(center);
      return new Run(
              new Problem(
                  settings,
                  geometry,
                  surrogate,
                  !PenalizedObjective.hasSmoothSurrogate(objective),
                  objective.hasExactSubgradients(),
                  new Tolerance(settings, surrogate),
                  budget,
                  best,
                  new Oracle(objective, surrogate, geometry, budget, best, settings.target()),
                  new ConvexityCheck(settings, budget, best, objective.hasExactSubgradients())))
          .solve();
    }
  }

  private static Region region(Settings settings, double[] start) {
    checkArgument(start.length > 0, "the start is empty; give one entry per variable");
    int bad = Vectors.firstNonFinite(start);
    checkArgument(bad < 0, "entry %s of the start is NaN or infinite; give finite numbers", bad);
    Region region = settings.domain().region(start.length);
    checkArgument(
        region.dimension() == start.length,
        "the domain has %s coordinates, but the start has %s",
        region.dimension(),
        start.length);
    return region;
  }

  private Result solve() {
    Loop loop = null;
    Judge judge = null;
    Scheduler scheduler = null;
    try {
      Sample first = evaluateStart();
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
      loop = new Loop(problem, problem.geometry().region.prox(best.start, q0), cut, subgradient);
      judge = new Judge(problem, loop);
      judge.observe(first.slope);
      judge.considerLoop();
      judge.checkpoint();
      scheduler = new Scheduler(problem, loop, judge, first);
      valueAtLastGain = best.value;
      while (true) {
        iterate(loop, judge, scheduler);
      }
    } catch (Halt halt) {
      if (scheduler != null && halt.status() != Status.NOT_CONVEX) {
        scheduler.finish();
      }
      boolean ranAway = halt.isCutOff() && problem.oracle().isRunningAway();
      return result(ranAway ? problem.oracle().runaway() : halt, loop, judge);
    }
  }

  private Sample evaluateStart() {
    Sample first = new Sample(problem.dimension());
    Vectors.copy(best.start, first.x);
    problem.oracle().sample(first);
    if (first.value == Double.POSITIVE_INFINITY) {
      throw new ObjectiveException(
          "the objective or its subgradient is infinite at the start; start where both are finite,"
              + " which is usually inside the domain",
          first.x,
          first.x);
    }
    return first;
  }

  private void iterate(Loop loop, Judge judge, Scheduler scheduler) {
    problem.budget().requireIteration();
    scheduler.improve();
    if (scheduler.isIdle() && judge.isConverged()) {
      throw judge.converged();
    }
    loop.refresh();
    if (!loop.isSpent()) {
      loop.iterate();
      judge.observe(loop.relaxation().h);
    }
    problem.budget().countIteration();
    judge.considerLoop();
    judge.checkpoint();
    if (isStalled(loop, scheduler)) {
      scheduler.rest();
      throw judge.isConverged() ? judge.converged() : judge.stalled();
    }
  }

  private boolean isStalled(Loop loop, Scheduler scheduler) {
    long now = problem.evaluations();
    double noticeable = 1e-2 * problem.allowedGap() + Vectors.EPSILON * Math.abs(best.value);
    if (valueAtLastGain - best.value > noticeable) {
      valueAtLastGain = best.value;
      lastGain = now;
    }
    if (scheduler.isIdle() && loop.isSpent()) {
      return true;
    }
    long patience = scheduler.isIdle() ? PATIENCE_WHEN_IDLE : Math.max(PATIENCE, 2 * lastGain);
    return problem.settings().builtInImprovers()
        && !scheduler.isWindingUp()
        && now - lastGain > patience;
  }

  private Result result(Halt halt, @Nullable Loop loop, @Nullable Judge judge) {
    Status status = halt.status();
    String reason = halt.reason();
    if (halt.isCutOff() && judge != null && judge.isConverged()) {
      status = Status.CONVERGED;
      reason = Reasons.CONVERGED;
    }
    boolean proved = judge != null && status != Status.NOT_CONVEX && status != Status.UNBOUNDED;
    Budget budget = problem.budget();
    return new RunResult(
        best.x,
        best.value,
        proved && judge != null ? judge.lowerBound() : Double.NEGATIVE_INFINITY,
        loop != null && problem.hasExactSlopes() ? loop.eta() : Double.POSITIVE_INFINITY,
        status,
        reason,
        budget.iterations(),
        budget.evaluations(),
        budget.elapsed());
  }
}
