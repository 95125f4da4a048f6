package dev.osga.internal.run;

import dev.osga.Progress;
import dev.osga.Proof;
import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.estimate.Audit;
import dev.osga.internal.estimate.Estimate;
import dev.osga.internal.estimate.PlainEstimate;
import dev.osga.internal.geometry.CallWeights;
import dev.osga.internal.geometry.Metric;
import dev.osga.internal.geometry.Residual;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.geometry.Standing;
import dev.osga.internal.method.Loop;
import dev.osga.internal.method.Relaxation;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Budget;
import dev.osga.internal.problem.Diagnosis;
import dev.osga.internal.problem.Halt;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.problem.Reasons;
import dev.osga.internal.proof.Certificate;
import dev.osga.internal.proof.FlattestCut;
import dev.osga.internal.proof.LocalBound;
import dev.osga.internal.proof.LooseCoordinate;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Weighs the cuts that a run produces and ends it when they suffice. */
final class StoppingRule {

  /** The share of the tolerance that a tidier answer may cost. */
  private static final double TIDYING = 0.1;

  /** A proof may take this many times the estimate's evaluations, and this many more. */
  private static final int PROOF_EFFORT = 4;

  private static final int LEAST_PROOF_EVALUATIONS = 300;

  private final Problem problem;
  private final Loop loop;
  private final Best best;
  private final Diagnosis diagnosis;
  private final Certificate certificate;
  private final Scaling scaling;
  private final Estimate estimate;
  private final Audit audit;
  private final FlattestCut flattest;
  private final Residual residual;
  final Progress progress;
  private final @Nullable LooseCoordinate loose;
  private final @Nullable Relaxation curvedCut;
  private final @Nullable PlainEstimate plainEstimate;

  private Supplier<double @Nullable []> tidiedAnswer = () -> null;
  private @Nullable CallWeights relaxedCut;
  private @Nullable CallWeights provingCut;
  private long convergedAt = -1;
  private double convergedValue;

  StoppingRule(Problem problem, Loop loop, Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
    this.problem = problem;
    this.loop = loop;
    best = problem.best();
    certificate = new Certificate(problem, loop);
    boolean improving = problem.settings().builtInImprovers();
    Metric metric = improving ? Metric.of(problem.geometry(), loop.prox(), loop.scratch()) : null;
    scaling = new Scaling(problem.geometry(), metric, problem.surrogate().diagonal());
    audit = new Audit(problem);
    estimate = new Estimate(problem, scaling, audit);
    flattest = new FlattestCut(problem);
    residual = new Residual(problem.geometry(), scaling);
    progress = new LiveProgress(problem, loop, certificate, diagnosis, null);
    loose =
        improving && certificate.looseCoordinate() >= 0
            ? new LooseCoordinate(problem, certificate, scaling)
            : null;
    curvedCut =
        improving && problem.settings().mu() > 0 && !problem.surrogate().isSmoothed()
            ? loop.newRelaxation()
            : null;
    plainEstimate = improving ? null : new PlainEstimate(problem, loop);
  }

  double acceptedError() {
    return estimate.allowedGap();
  }

  Scaling scaling() {
    return scaling;
  }

  /** Returns whether a passed estimate will not end the run at once, as a proof is within reach. */
  boolean awaitsProof() {
    return problem.settings().proof() != Proof.OPTIONAL && certificate.isPossible();
  }

  /** Returns a sample's residual, which the next cut to be considered overwrites. */
  Residual residualOf(Sample sample) {
    residual.compute(sample);
    return residual;
  }

  /** Notes a slope of the loss, from which the units of the coordinates show. */
  void observe(double[] slope) {
    audit.observe(slope);
  }

  /** Notes an evaluated point, whose cut may be weighed only as part of a blend. */
  void observePoint(Sample sample) {
    audit.observe(sample.slope);
    estimate.observePoint(sample);
  }

  /** Weighs an evaluated sample or a blend of several, and returns the norm of its residual. */
  double consider(Sample sample) {
    prove(sample);
    judge(sample);
    return estimate.slope();
  }

  /** The same for a blend that is known to flatten to this height and slope at its point. */
  void consider(Sample blend, double height, double[] slope) {
    prove(blend);
    residual.value = height;
    Vectors.copy(slope, residual.slope);
    judge(blend);
  }

  private void prove(Sample sample) {
    residual.compute(sample);
    double before = certificate.lowerBound();
    double allowance = certificate.allowance(sample);
    double potential = certificate.offer(sample, residual, allowance);
    flattest.offer(sample, residual, allowance, estimate.reach());
    provingCut = certificate.lowerBound() > before ? sample.calls : provingCut;
    if (loose != null) {
      loose.offer(sample, potential);
    }
    if (curvedCut != null && !sample.isBlend()) {
      if (curvedCut.isUsable()) {
        problem
            .convexity()
            .require(sample.value, curvedCut.safelyAt(sample.x), sample.x, sample.slope);
      }
      curvedCut.setToCut(sample, problem.geometry());
      consider(curvedCut);
    }
  }

  private void judge(Sample sample) {
    if (!sample.isBlend()) {
      observePoint(sample);
    }
    estimate.observe(sample, residual);
    audit.checkForEndlessDecay();
    if (plainEstimate == null) {
      audit.tryExactZeros();
    }
    if (!isConverged() && estimate.isConfirmed(diagnosis.isPolyhedral())) {
      convergeUnlessRefuted();
    }
  }

  void consider(Relaxation relaxation) {
    double before = certificate.lowerBound();
    certificate.offer(relaxation);
    provingCut = certificate.lowerBound() > before ? relaxation.calls : provingCut;
  }

  /** Weighs a run on a function that lies below f on the feasible set. */
  void consider(RunResult relaxed, double rounding, long callsBefore) {
    certificate.offer(relaxed.lowerBound() - rounding);
    flattest.offer(relaxed.nearby(), relaxed.point(), rounding);
    relaxedCut = CallWeights.of(relaxed.cutWeights(), callsBefore);
    // A feasible value below that run's minimum would show that it ended too soon.
    double gap = Math.abs(best.value - relaxed.value()) + relaxed.nearby().allowedGap();
    if (relaxed.status().isSolved()
        && best.isFeasible()
        && gap <= estimate.allowedGap()
        && !isConverged()) {
      converge();
    }
  }

  /** Takes the cut last weighed as one that no method can flatten further. */
  void considerRest() {
    if (!isConverged() && estimate.clearsReach()) {
      convergeUnlessRefuted();
    } else if (!isConverged()
        && scaling.isIdentity()
        && problem.isBlackBox()
        && estimate.isBlindedByRounding()) {
      // The rounding of one coordinate's slope need not hide anything in its own units.
      adoptOwnUnits();
    }
  }

  /** Returns how a run ends that has nothing left to try. */
  Halt cameToRest() {
    considerRest();
    return certificate.meetsTolerance() ? certified() : isConverged() ? converged() : stalled();
  }

  void tidyWith(Supplier<double @Nullable []> answer) {
    tidiedAnswer = answer;
  }

  private void convergeUnlessRefuted() {
    if (audit.findsHiddenDescent(residual.slope)) {
      adoptOwnUnits();
    } else {
      converge();
    }
  }

  private void adoptOwnUnits() {
    scaling.adopt(audit.curvatures());
    estimate.restart();
  }

  private void converge() {
    problem.convexity().settle();
    if (problem.settings().proof() != Proof.REQUIRED) {
      convergedAt = problem.evaluations();
      convergedValue = best.value;
    }
  }

  /** Returns whether the estimate has passed and no later value has refuted it. */
  boolean isConverged() {
    if (convergedAt >= 0 && convergedValue - best.value > problem.allowedGap() + 2 * zeroSlack()) {
      convergedAt = -1;
      estimate.restart();
    }
    return convergedAt >= 0;
  }

  private double zeroSlack() {
    return best.isNegligible(convergedValue) ? Math.abs(convergedValue) : 0;
  }

  /** Weighs the loop's own relaxation, which is all that the plain method has. */
  void considerLoop() {
    consider(loop.relaxation());
    if (plainEstimate != null && best.isFeasible() && !isConverged() && plainEstimate.holds()) {
      converge();
    }
  }

  /** Reports to the listener, and ends the run if it is solved. */
  void checkpoint() {
    checkpoint(true);
  }

  void checkpoint(boolean mayBeSolved) {
    Budget budget = problem.budget();
    budget.rethrowHalt();
    boolean goOn = problem.settings().listener().onProgress(progress);
    if (mayBeSolved && certificate.meetsTolerance()) {
      throw certified();
    }
    if (mayBeSolved && isConverged() && !isProofWorthWaitingFor()) {
      throw converged();
    }
    if (!goOn) {
      throw budget.halt(Status.STOPPED, "The progress listener stopped the run.");
    }
  }

  private boolean isProofWorthWaitingFor() {
    return awaitsProof()
        && zeroSlack() == 0
        && convergedValue != 0
        && problem.evaluations() < PROOF_EFFORT * convergedAt + LEAST_PROOF_EVALUATIONS;
  }

  private Halt certified() {
    return solved(Status.CERTIFIED, Reasons.CERTIFIED);
  }

  Halt converged() {
    return solved(Status.CONVERGED, Reasons.converged(problem.hasExactSlopes()));
  }

  private Halt stalled() {
    problem.convexity().settle();
    if (problem.settings().tolerance() > 0) {
      problem.convexity().examineNoise();
    }
    problem.oracle().unusablePoints().blameForStall(problem.allowedGap());
    audit.checkForEndlessValley();
    return problem
        .budget()
        .halt(Status.STALLED, estimate.isBlindedByRounding() ? Reasons.BLINDED : Reasons.STALLED);
  }

  private Halt solved(Status status, String reason) {
    try {
      tidy(status);
      audit.checkUntriedCoordinates();
      if (status == Status.CONVERGED) {
        audit.checkForEndlessValley();
      }
    } catch (Halt halt) {
      if (!halt.isCutOff()) {
        throw halt;
      }
    }
    problem.convexity().settle();
    return best.standing.priceOfNoise(problem.geometry()) > estimate.allowedGap()
        ? problem.budget().halt(Status.STALLED, Reasons.NOISY_CONSTRAINT)
        : problem.budget().halt(status, reason);
  }

  /** Adopts a method's tidier form of the answer, if that is as well proved or nearly as good. */
  private void tidy(Status status) {
    double[] x = tidiedAnswer.get();
    if (x == null || Arrays.equals(x, best.x)) {
      return;
    }
    double highest =
        status == Status.CERTIFIED
            ? certificate.lowerBound() + (1 - TIDYING) * problem.allowedGap()
            : best.value + TIDYING * estimate.allowedGap();
    double value = problem.oracle().value(x, new double[x.length]);
    Standing standing = problem.oracle().lastStanding();
    if (standing.holds() && value + standing.price() <= Math.max(best.value, highest)) {
      best.replace(x, value, standing);
    }
  }

  /** Returns the calls behind the cut that proved the value, or else the flattest. */
  CallWeights flattestCut() {
    if (relaxedCut != null) {
      return relaxedCut;
    }
    if (plainEstimate != null) {
      return loop.relaxation().calls;
    }
    return provingCut != null && certificate.meetsTolerance() ? provingCut : estimate.flattestCut();
  }

  LocalBound localBound() {
    // A value that counts as 0 is as far from the minimum as from 0.
    double allowed =
        Math.max(problem.allowedGap(), Math.min(estimate.allowedGap(), Math.abs(best.value)));
    return flattest.aboutBest(loop.relaxation(), loop.scratch(), allowed);
  }

  double lowerBound() {
    return certificate.lowerBound();
  }
}
