package dev.osga.internal.run;

import dev.osga.Progress;
import dev.osga.Proof;
import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.estimate.Audit;
import dev.osga.internal.estimate.Estimate;
import dev.osga.internal.estimate.PlainEstimate;
import dev.osga.internal.geometry.Metric;
import dev.osga.internal.geometry.Residual;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.method.Loop;
import dev.osga.internal.method.Relaxation;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Budget;
import dev.osga.internal.problem.Halt;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.problem.Reasons;
import dev.osga.internal.proof.Certificate;
import dev.osga.internal.proof.LooseCoordinate;
import org.jspecify.annotations.Nullable;

/** The stopping rule: weighs the cuts that a run produces and ends it when they suffice. */
public final class Judge {
  private static final int PROOF_EFFORT = 4;
  private static final int LEAST_PROOF_EVALUATIONS = 300;

  private final Problem problem;
  private final Loop loop;
  private final Best best;
  private final Certificate certificate;
  private final Scaling scaling;
  private final Estimate estimate;
  private final Audit audit;
  private final Residual residual;
  private final Progress progress;
  private final @Nullable LooseCoordinate loose;
  private final @Nullable Relaxation curvedCut;
  private final @Nullable PlainEstimate plainEstimate;

  private long convergedAt = -1;
  private double convergedValue;
  private boolean rescaled;
  private boolean rough;
  private boolean cheapSteps;

  Judge(Problem problem, Loop loop) {
    this.problem = problem;
    this.loop = loop;
    best = problem.best();
    certificate = new Certificate(problem, loop);
    boolean improving = problem.settings().builtInImprovers();
    Metric metric = improving ? Metric.of(problem.geometry(), loop.prox(), loop.scratch()) : null;
    scaling = new Scaling(problem.geometry(), metric, problem.surrogate().diagonal());
    estimate = new Estimate(problem, scaling);
    audit = new Audit(problem);
    residual = new Residual(problem.geometry(), scaling);
    progress = new LiveProgress(problem, loop, certificate);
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

  public Scaling scaling() {
    return scaling;
  }

  /** Returns whether a passed estimate will not end the run at once, as a proof is within reach. */
  public boolean awaitsProof() {
    return problem.settings().proof() != Proof.OPTIONAL && certificate.isPossible();
  }

  /** Returns the latest residual. */
  public Residual residual() {
    return residual;
  }

  /** Returns the norm of the latest residual. */
  public double slope() {
    return estimate.slope();
  }

  /** Returns, once, whether the scaling has changed since the last call. */
  public boolean takeRescaled() {
    boolean was = rescaled;
    rescaled = false;
    return was;
  }

  /**
   * Says what kind of descent the cuts come from. The estimate is strict with both kinds.
   *
   * @param isRough whether the function has shown kinks
   * @param isSuperlinear whether a few more steps would gain many digits
   */
  public void describeDescent(boolean isRough, boolean isSuperlinear) {
    rough = isRough;
    cheapSteps = isSuperlinear;
  }

  /** Notes a slope of the loss, from which the units of the coordinates show. */
  public void observe(double[] slope) {
    audit.observe(slope);
  }

  /** Weighs an evaluated sample or a blend of several. */
  public void consider(Sample sample) {
    residual.compute(sample);
    double potential = certificate.offer(sample, residual);
    if (loose != null) {
      loose.offer(sample, potential);
    }
    if (curvedCut != null && !sample.isBlend()) {
      if (curvedCut.isUsable()) {
        problem
            .convexity()
            .require(sample.value, curvedCut.safelyAt(sample.x), sample.x, sample.slope);
      }
      cutAt(sample, curvedCut);
      certificate.offer(curvedCut);
    }
    estimate.observe(sample, residual);
    audit.checkForEndlessDecay();
    if (!isConverged() && estimate.isConfirmed(rough || cheapSteps)) {
      convergeUnlessRefuted();
    }
  }

  /** Passes a relaxation to the certificate and the loop. */
  public void consider(Relaxation relaxation) {
    certificate.offer(relaxation);
    loop.offer(relaxation);
  }

  /** Makes a relaxation the cut of a sample, which under mu must be an evaluated one. */
  public void cutAt(Sample sample, Relaxation relaxation) {
    problem.geometry().subgradient(sample, relaxation.h);
    relaxation.setToCut(sample.x, sample.cut + sample.kinks, relaxation.h);
    relaxation.magnitude += sample.magnitude;
  }

  /**
   * Weighs the sample last considered as the end of a descent that can go no further.
   *
   * @param spare a sample that may be overwritten
   * @param lastResort whether fresh starts nearby have come back to the same value
   */
  public void considerAtRest(Sample sample, Sample spare, boolean lastResort) {
    if (!isConverged()
        && (estimate.holdsAtRest(!rough ? 1 : lastResort ? 0.1 : 0)
            || slopeIsRounding(sample, spare))) {
      convergeUnlessRefuted();
    }
  }

  private boolean slopeIsRounding(Sample sample, Sample spare) {
    double length = 1e-3 * estimate.reach() / estimate.slope();
    if (problem.settings().tolerance() == 0 || !(length > 0 && Double.isFinite(length))) {
      return false;
    }
    for (int i = 0; i < spare.x.length; i++) {
      spare.x[i] = sample.x[i] - length * scaling.inverse(i) * residual.slope[i];
    }
    problem.geometry().project(spare.x);
    problem.oracle().sample(spare);
    Vectors.add(-1, sample.slope, spare.slope);
    return Double.isFinite(spare.value)
        && estimate.isRounding(1e3 * scaling.slopeNorm(spare.slope));
  }

  private void convergeUnlessRefuted() {
    if (audit.findsHiddenDescent(residual.slope)) {
      scaling.adopt(audit.curvatures());
      estimate.restart();
      rescaled = true;
    } else {
      converge();
    }
  }

  private void converge() {
    problem.convexity().settle();
    if (problem.settings().proof() != Proof.REQUIRED) {
      convergedAt = problem.evaluations();
      convergedValue = best.value;
    }
  }

  /** Returns whether the estimate has passed and no later value has refuted it. */
  public boolean isConverged() {
    if (convergedAt >= 0 && convergedValue - best.value > problem.allowedGap() + 2 * zeroSlack()) {
      convergedAt = -1;
      estimate.restart();
    }
    return convergedAt >= 0;
  }

  private double zeroSlack() {
    return Math.abs(convergedValue) <= 1e-9 * best.fall() ? Math.abs(convergedValue) : 0;
  }

  /** Weighs the loop's own relaxation, which is all that the plain method has. */
  void considerLoop() {
    certificate.offer(loop.relaxation());
    if (plainEstimate != null && !isConverged() && plainEstimate.holds()) {
      converge();
    }
  }

  /** Reports to the listener, and ends the run if it is solved. */
  public void checkpoint() {
    Budget budget = problem.budget();
    budget.rethrowHalt();
    boolean goOn = problem.settings().listener().onProgress(progress);
    if (certificate.meetsTolerance()) {
      throw solved(Status.CERTIFIED, "The value is proved to be within the tolerance.");
    }
    if (isConverged() && !isProofWorthWaitingFor()) {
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

  Halt converged() {
    return solved(Status.CONVERGED, Reasons.CONVERGED);
  }

  Halt stalled() {
    problem.convexity().settle();
    audit.checkForEndlessValley();
    return problem.budget().halt(Status.STALLED, Reasons.STALLED);
  }

  private Halt solved(Status status, String reason) {
    try {
      audit.checkSilentCoordinates();
      if (status == Status.CONVERGED) {
        audit.checkForEndlessValley();
      }
    } catch (Halt halt) {
      if (!halt.isCutOff()) {
        throw halt;
      }
    }
    problem.convexity().settle();
    return problem.budget().halt(status, reason);
  }

  double lowerBound() {
    return certificate.lowerBound();
  }
}
