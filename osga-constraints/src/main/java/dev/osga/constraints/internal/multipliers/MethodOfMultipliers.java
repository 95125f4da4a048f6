package dev.osga.constraints.internal.multipliers;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.WarmStart;
import dev.osga.constraints.internal.feasibility.Feasibility;
import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.Penalties;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.run.LiveProgress;
import dev.osga.spi.StructuredObjective;
import java.util.Arrays;

/**
 * The method of multipliers (Hestenes, 1969; Powell, 1969): in each round a run of core minimises
 * the augmented Lagrangian over the domain, and the multipliers move to its derivative there. That
 * function lies below the objective on the feasible set, so what a round proves holds here too.
 */
public final class MethodOfMultipliers implements Stepper {
  /** The share of the tolerance that goes to the error of a round. */
  private static final double INNER_SHARE = 0.1;

  /** The first stiffness, in units of the objective's slope over the size of the point. */
  private static final double FIRST_STIFFNESS = 10;

  /** A round that leaves more than this share of the violation raises the stiffness. */
  private static final double GOOD_PROGRESS = 0.1;

  private static final double STIFFENING = 10;

  /** By then the stiffness has outgrown the digits of a double. */
  private static final int MOST_SLOW_ROUNDS = 16;

  /** A round takes at most this share of the evaluations left, so the multipliers get to move. */
  private static final double ROUND_SHARE = 0.25;

  private static final int LEAST_ROUND = 200;

  /** The most that a step can have, which makes the diagnosis look closer. */
  private static final double SKEW_OF_A_KINK = 0.5;

  private final Course course;
  private final Feasibility feasibility;
  private final Osga.Builder builder;
  private final Osga options;
  private final Objective objective;
  private final boolean yieldsAtKinks;
  private final WarmStart warmStart = new WarmStart();

  private Sample current;
  private double stiffness;
  private boolean structured;
  private boolean triedProof;
  private int slowRounds;
  private long nextLook;

  /**
   * Prepares to start from the best point, with the run's multipliers.
   *
   * @param yieldsAtKinks whether to give up once the function shows kinks
   */
  public MethodOfMultipliers(
      Course course,
      Feasibility feasibility,
      Osga.Builder builder,
      Objective objective,
      boolean yieldsAtKinks) {
    this.yieldsAtKinks = yieldsAtKinks;
    this.course = course;
    this.feasibility = feasibility;
    this.builder = builder;
    this.objective = objective;
    options = builder.build();

    current = course.best();
    structured = objective instanceof StructuredObjective;
    double ratio = Vectors.norm(current.slope) / course.problem.best().reach();
    stiffness = FIRST_STIFFNESS * (ratio > 0 && Double.isFinite(ratio) ? ratio : 1);
  }

  @Override
  public boolean isReady() {
    return slowRounds < MOST_SLOW_ROUNDS
        && !(yieldsAtKinks && course.host.diagnosis().isKinked())
        && !(triedProof && course.host.isConverged());
  }

  @Override
  public void step() {
    Position from = Position.of(current);
    double[][] weights = Penalties.distanceWeights(from);
    Arrays.stream(weights).forEach(part -> Vectors.scale(stiffness, part));
    Penalties penalties = new Penalties(course.set.multipliers(), weights);
    long callsBefore = course.problem.oracle().calls();
    triedProof = course.host.isConverged();
    Result round = minimize(penalties);
    if (round.status() == Status.UNBOUNDED || round.status() == Status.NO_MINIMUM) {
      followRay(round);
      return;
    }

    structured &= round.status() != Status.STALLED;
    Sample last = current;
    current = course.evaluate(round.point());
    course.problem.convexity().requireBoth(last, current);
    if (round.status() == Status.STOPPED) {
      lookForKinks(last);
      return;
    }
    Position end = Position.of(current);
    course.setMultipliers(penalties.at(end).multipliers());
    weigh(round, callsBefore);
    boolean gaining =
        !end.holds() && (from.holds() || end.violation() <= GOOD_PROGRESS * from.violation());
    // While rounds gain fast, their own point is worth waiting for: it has better multipliers.
    if (!gaining || !round.status().isSolved()) {
      if (end.violation() > 0 && !course.host.isConverged()) {
        course.evaluate(feasibility.restore(end).x());
        weigh(round, callsBefore);
      }
      slowRounds++;
      stiffness *= round.status().isSolved() ? STIFFENING : 1;
    }
  }

  /** A penalty that switches on looks like a kink, so the run's own diagnosis has the last word. */
  private void lookForKinks(Sample last) {
    nextLook = 2 * course.problem.evaluations();
    double[] change = Vectors.difference(current.slope, last.slope);
    current.standing.addSlope(1, change);
    last.standing.addSlope(-1, change);
    course.host.diagnosis().restartWithConstraints();
    course
        .host
        .diagnosis()
        .observeStep(
            last,
            current,
            Vectors.norm(change) / Vectors.distance(last.x, current.x),
            SKEW_OF_A_KINK);
  }

  private void weigh(Result round, long callsBefore) {
    double rounding = Vectors.ROUNDING * Position.of(current).terms(course.set.multipliers());
    course.host.weigh(course.best());
    course.host.weigh(round, rounding, callsBefore);
  }

  /**
   * A long valley between stiff penalties can look endless, so a feasible point must confirm it.
   */
  private void followRay(Result round) {
    Sample end = course.evaluate(feasibility.restore(course.set.at(round.point())).x());
    if (end.value <= (round.value() + current.value) / 2) {
      course.host.reportRay(end.x, round.status());
    }
    slowRounds = MOST_SLOW_ROUNDS;
  }

  private Result minimize(Penalties penalties) {
    long left = options.maxEvaluations() - course.problem.evaluations();
    Result round =
        builder
            .copy()
            .target(Double.NEGATIVE_INFINITY)
            .maxIterations(Long.MAX_VALUE)
            .maxEvaluations(Math.max(LEAST_ROUND, (long) (ROUND_SHARE * left)))
            .tolerance(INNER_SHARE * options.tolerance())
            .absoluteTolerance(INNER_SHARE * options.absoluteTolerance())
            .proof(
                triedProof || options.proof() == Proof.REQUIRED ? Proof.PREFERRED : Proof.OPTIONAL)
            .radius(options.radius() + Vectors.distance(current.x, course.problem.best().start))
            .listener(
                progress -> {
                  course.host.checkpoint();
                  return !(yieldsAtKinks
                      && course.problem.evaluations() >= nextLook
                      && ((LiveProgress) progress).diagnosis().isKinked());
                })
            .build()
            .minimize(
                structured
                    ? new StructuredLagrangian(course, penalties, (StructuredObjective) objective)
                    : new AugmentedLagrangian(course, penalties, objective),
                current.x,
                warmStart);
    // Whatever has ended the whole run has only ended the round so far.
    course.problem.oracle().checkClock();
    return round;
  }
}
