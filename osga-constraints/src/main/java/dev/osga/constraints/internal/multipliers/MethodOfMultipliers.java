package dev.osga.constraints.internal.multipliers;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.WarmStart;
import dev.osga.constraints.internal.feasibility.Feasibility;
import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.problem.FeasibleSet;
import dev.osga.constraints.internal.problem.Penalties;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.qp.LagrangianCut;
import dev.osga.constraints.internal.run.Halt;
import dev.osga.constraints.internal.run.Run;
import dev.osga.constraints.internal.run.Sample;
import dev.osga.spi.StructuredObjective;
import java.util.Arrays;

/**
 * The method of multipliers (Hestenes, 1969; Powell, 1969): in each round the core solver minimises
 * the augmented Lagrangian over the domain, and the multipliers move to its derivative there.
 *
 * <p>That minimum is never above the constrained one. So core's proved bound is a bound here too,
 * and a feasible point whose value is near core's estimated minimum is an answer.
 */
public final class MethodOfMultipliers {
  /** The share of the tolerance that goes to the error of a round. */
  private static final double INNER_SHARE = 0.1;

  /** The same for the round that checks an answer. Core lets a smooth slope be 1000 tolerances. */
  private static final double CHECK_SHARE = 1e-3;

  /** The first stiffness, in units of the objective's slope over the size of the point. */
  private static final double FIRST_STIFFNESS = 10;

  /** A round that leaves more than this share of the violation raises the stiffness. */
  private static final double GOOD_PROGRESS = 0.1;

  private static final double STIFFENING = 10;

  /** By then the stiffness has outgrown the digits of a double. */
  private static final int MAX_SLOW_ROUNDS = 16;

  /** A round takes at most this share of the evaluations left, so the multipliers get to move. */
  private static final double ROUND_SHARE = 0.25;

  private static final int LEAST_ROUND = 200;

  /** A value counts as 0 below this share of its terms, as in core. */
  private static final double ZERO = 1e-9;

  private final Run run;
  private final FeasibleSet set;
  private final Feasibility feasibility;
  private WarmStart warmStart = new WarmStart();

  private Sample current;
  private double[][] multipliers;
  private double[][] distanceWeights;
  private final double firstSize;
  private final double firstStiffness;
  private double stiffness;
  private boolean structured;
  private int slowRounds;
  private long longestRound;

  /** Prepares to start from a sample, with the run's multipliers. */
  public MethodOfMultipliers(Run run, Feasibility feasibility, Sample start) {
    this.run = run;
    this.feasibility = feasibility;
    set = run.set();
    current = start;
    multipliers = run.multipliers();
    structured = run.objective() instanceof StructuredObjective;
    distanceWeights = Penalties.distanceWeights(start.position());
    double slope = Vectors.norm(start.gradient());
    double size =
        Math.max(
            Vectors.norm(start.x()), Vectors.norm(Vectors.difference(start.x(), run.start().x())));
    slope = slope > 0 ? slope : Vectors.norm(run.start().gradient());
    stiffness = FIRST_STIFFNESS * (slope > 0 ? slope : 1) / (size > 0 ? size : 1);
    firstStiffness = stiffness;
    firstSize = size;
  }

  /** Runs rounds until there is an answer or they get nowhere. */
  public void minimize() {
    Proof proof = run.options().proof() == Proof.REQUIRED ? Proof.PREFERRED : Proof.OPTIONAL;
    while (!run.isConverged() && slowRounds < MAX_SLOW_ROUNDS) {
      round(proof);
      run.report();
    }
  }

  /** Spends one round on a proof of the answer. */
  public void prove() {
    minimizeLagrangian(penalties(), Proof.PREFERRED, INNER_SHARE, roundLength());
  }

  private void round(Proof proof) {
    Penalties penalties = penalties();
    double lastViolation = current.position().violation();
    Result result = minimizeLagrangian(penalties, proof, INNER_SHARE, roundLength());
    if (result.status() == Status.UNBOUNDED || result.status() == Status.NO_MINIMUM) {
      throw followRay(result);
    }
    longestRound = Math.max(longestRound, result.evaluations());
    boolean settled = result.status().isSolved();
    structured &= result.status() != Status.STALLED;
    moveTo(result, penalties);

    Position position = current.position();
    boolean gaining =
        !set.holds(position)
            && (lastViolation <= set.tolerance()
                || position.violation() <= GOOD_PROGRESS * lastViolation);
    // While rounds gain fast, their own point is worth waiting for: it has better multipliers.
    if (!gaining || !settled) {
      judge(settled ? result.value() : Double.NEGATIVE_INFINITY, penalties);
      slowRounds++;
      stiffness *= settled ? STIFFENING : 1;
    }
    distanceWeights = Penalties.distanceWeights(current.position());
  }

  /**
   * A long valley between stiff penalties can look endless, so a feasible point must confirm it.
   */
  private Halt followRay(Result result) {
    Sample end = run.evaluate(feasibility.restore(set.at(result.point())));
    double fall = current.value() - result.value();
    boolean confirmed = set.holds(end.position()) && end.value() <= result.value() + fall / 2;
    return confirmed ? new Halt(result.status(), result.message()) : Halt.stalled();
  }

  private void moveTo(Result result, Penalties penalties) {
    current = run.evaluate(set.at(result.point()));
    multipliers = penalties.at(current.position()).multipliers();
    run.setMultipliers(multipliers);
  }

  /** Takes the round's point or a feasible one nearby as the answer, if it is good enough. */
  private void judge(double minimum, Penalties penalties) {
    Sample candidate = current;
    if (!passes(candidate, minimum)) {
      candidate = run.evaluate(feasibility.restore(current.position()));
      if (!passes(candidate, minimum)) {
        return;
      }
    }
    double allowed = allowedGap(candidate);
    boolean proved = run.proves(candidate.value());
    if (proved) {
      run.converge(candidate.position(), candidate.value(), allowed);
    }
    // Stiff penalties blur the multipliers, and can hide a slow descent from core's estimate. So a
    // closer look follows, which owes nothing to what earlier rounds have learnt.
    warmStart = new WarmStart();
    long length = Math.min(roundLength(), LEAST_ROUND + longestRound);
    Result check = minimizeLagrangian(penalties, Proof.OPTIONAL, CHECK_SHARE, length);
    moveTo(check, penalties);
    if (!proved && minimum - check.value() <= INNER_SHARE * allowed) {
      run.converge(candidate.position(), candidate.value(), allowed);
    }
  }

  private boolean passes(Sample candidate, double minimum) {
    double value = candidate.value();
    if (!set.holds(candidate.position()) || !candidate.isFinite() || !run.accepts(value)) {
      return false;
    }
    double allowed = allowedGap(candidate);
    // A feasible value below the minimum shows that the round ended too soon.
    boolean estimated =
        value - minimum <= (1 - 2 * INNER_SHARE) * allowed
            && minimum <= Math.min(value, run.pricedValue()) + allowed;
    return (run.proves(value) || estimated)
        && candidate.position().worthOfViolation(multipliers) <= allowed / 2;
  }

  /** No relative tolerance can be met at 0, so a value that is lost in its terms passes as 0. */
  private double allowedGap(Sample sample) {
    double value = sample.value();
    double terms =
        Vectors.absDot(sample.gradient(), sample.x()) + sample.position().terms(multipliers);
    // At a smooth minimum the terms vanish too, and what is left is the penalty on the tolerance.
    double leeway =
        set.tolerance() * Math.max(Vectors.maxNorm(sample.x()), set.tolerance() * firstSize);
    double zero = Math.max(ZERO * terms, firstStiffness * leeway * leeway);
    return Math.max(run.allowedGap(value), Math.abs(value) <= zero ? zero : 0);
  }

  private long roundLength() {
    long left = run.options().maxEvaluations() - run.evaluations();
    return Math.max(LEAST_ROUND, (long) (ROUND_SHARE * left));
  }

  private Penalties penalties() {
    return new Penalties(
        multipliers,
        Arrays.stream(distanceWeights)
            .map(w -> Vectors.times(stiffness, w))
            .toArray(double[][]::new));
  }

  private Result minimizeLagrangian(
      Penalties penalties, Proof proof, double share, long maxEvaluations) {
    run.budget().chargeIteration();
    Osga options = run.options();
    double moved = Vectors.norm(Vectors.difference(current.x(), run.start().x()));
    Objective lagrangian =
        structured
            ? new StructuredLagrangian(run, penalties, (StructuredObjective) run.objective())
            : new AugmentedLagrangian(run, penalties);
    Result result =
        run.innerOptions()
            .tolerance(share * options.tolerance())
            .absoluteTolerance(share * options.absoluteTolerance())
            .proof(proof)
            .radius(options.radius() + moved)
            .maxEvaluations(maxEvaluations)
            .listener(
                progress -> {
                  run.report();
                  return true;
                })
            .build()
            .minimize(lagrangian, current.x(), warmStart);
    Position end = set.at(result.point());
    double terms = end.terms(penalties.at(end).multipliers());
    run.raiseBound(result.lowerBound() - LagrangianCut.ROUNDING * terms);
    run.budget().checkClock();
    if (result.status() == Status.NOT_CONVEX) {
      throw Halt.notConvex();
    }
    return result;
  }
}
