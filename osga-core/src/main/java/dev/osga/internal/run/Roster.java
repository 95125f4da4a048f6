package dev.osga.internal.run;

import dev.osga.internal.geometry.Metric;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.bundle.ProximalBundle;
import dev.osga.internal.improver.mirror.MirrorDescent;
import dev.osga.internal.improver.multipliers.MethodOfMultipliers;
import dev.osga.internal.improver.quasinewton.QuasiNewton;
import dev.osga.internal.improver.subgradient.StagedSubgradient;
import dev.osga.internal.improver.user.UserImprover;
import dev.osga.internal.problem.Problem;
import dev.osga.spi.Improver;
import dev.osga.spi.ProxFunction;

/** The one place that decides which improvers a problem gets, and when. */
final class Roster {
  /** BFGS has little to learn where f has no curvature, so it waits as after two more defeats. */
  private static final int HANDICAP_IF_POLYHEDRAL = 2;

  /**
   * Curved kinks need about n cuts, so a bundle step comes to cost n^2. The bundle is left alone
   * for this much work, a few seconds, between trials of steps at O(n).
   */
  private static final double BUNDLE_WORK = 4e8;

  /** However long x is, the first steps of a bundle are cheap and gain much. */
  private static final int LEAST_BUNDLE_STEPS = 50;

  private final Host host;
  private final Problem problem;
  private final Diagnosis diagnosis;
  private final Scheduler scheduler;
  private long bundleSince = -1;
  private boolean hasSubgradient;
  private boolean hasMirror;

  /** Takes over {@code first}, the sample at the start. */
  Roster(
      Problem problem,
      Host host,
      Diagnosis diagnosis,
      Scheduler scheduler,
      ProxFunction prox,
      Sample first) {
    this.host = host;
    this.diagnosis = diagnosis;
    this.scheduler = scheduler;
    this.problem = problem;
    for (Improver improver : problem.settings().improvers()) {
      scheduler.addGuest(new UserImprover(improver, host));
    }
    if (problem.settings().builtInImprovers()) {
      boolean smoothed = problem.surrogate().isSmoothed();
      scheduler.addLeader(
          smoothed ? new MethodOfMultipliers(host, first) : new QuasiNewton(host, first), 0);
      if (problem.isBlackBox() && hasOwnGeometry(prox)) {
        scheduler.addChallenger(MirrorDescent.along(host, prox), Integer.MAX_VALUE);
      }
    }
  }

  /** On a whole space a prox function is a preconditioner, which every step uses already. */
  private boolean hasOwnGeometry(ProxFunction prox) {
    return !problem.geometry().isPlain()
        && problem.geometry().region.hasOwnProx()
        && Metric.stretch(prox, new double[problem.dimension()]) != 1;
  }

  /** Adds the improvers that the diagnosis has come to call for. */
  void update() {
    if (!problem.settings().builtInImprovers()) {
      return;
    }
    if (scheduler.room() >= Diagnosis.EVALUATIONS_OF_A_REVIEW) {
      diagnosis.review();
    }
    if (!hasMirror && diagnosis.isSteepAtBounds()) {
      hasMirror = true;
      scheduler.addLeader(MirrorDescent.offBounds(host), 1);
    }
    if (diagnosis.isKinked()) {
      addForKinks();
    }
  }

  private void addForKinks() {
    if (bundleSince < 0) {
      bundleSince = problem.evaluations();
      scheduler.addLeader(
          new ProximalBundle(host), diagnosis.isPolyhedral() ? HANDICAP_IF_POLYHEDRAL : 0);
    }
    int n = problem.dimension();
    double wait = Math.max(LEAST_BUNDLE_STEPS, BUNDLE_WORK / n / n);
    if (!hasSubgradient
        && !diagnosis.isPolyhedral()
        && problem.evaluations() - bundleSince > wait) {
      hasSubgradient = true;
      scheduler.addChallenger(new StagedSubgradient(host), (int) wait);
    }
  }
}
