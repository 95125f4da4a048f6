package dev.osga.internal.run;

import dev.osga.internal.geometry.Metric;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.improver.bundle.ProximalBundle;
import dev.osga.internal.improver.mirror.MirrorDescent;
import dev.osga.internal.improver.multipliers.MethodOfMultipliers;
import dev.osga.internal.improver.quasinewton.QuasiNewton;
import dev.osga.internal.improver.subgradient.StagedSubgradient;
import dev.osga.internal.improver.user.UserImprover;
import dev.osga.internal.problem.Diagnosis;
import dev.osga.internal.problem.Problem;
import dev.osga.spi.Improver;
import dev.osga.spi.ProxFunction;
import org.jspecify.annotations.Nullable;

/** The one place that decides which improvers a problem gets, and when. */
final class Roster {
  /** BFGS has little to learn where f has no curvature, so it waits as after two more defeats. */
  private static final int HANDICAP_IF_POLYHEDRAL = 2;

  /** However long x is, the first steps of a bundle are cheap, and enough for a few kinks. */
  private static final int BUNDLE_HEAD_START = 100;

  private final Host host;
  private final Problem problem;
  private final Diagnosis diagnosis;
  private final Scheduler scheduler;
  private @Nullable Stepper descent;
  private boolean hasBundle;
  private boolean hasMirror;

  /** Takes over {@code first}, the sample at the start. */
  Roster(Problem problem, Host host, Scheduler scheduler, ProxFunction prox, Sample first) {
    this.host = host;
    diagnosis = host.diagnosis();
    this.scheduler = scheduler;
    this.problem = problem;
    for (Improver improver : problem.settings().improvers()) {
      scheduler.addGuest(new UserImprover(improver, host));
    }
    if (problem.settings().builtInImprovers()) {
      boolean smoothed = problem.surrogate().isSmoothed();
      descent = smoothed ? new MethodOfMultipliers(host, first) : new QuasiNewton(host, first);
      scheduler.addLeader(descent, 0);
      if (problem.isBlackBox() && hasOwnGeometry(prox)) {
        scheduler.addChallenger(MirrorDescent.along(host, prox), 1);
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
    if (!hasBundle && diagnosis.isKinked()) {
      addForKinks();
    }
  }

  /** Curved kinks need about n cuts, so bundle steps grow dear, and a cheaper method keeps pace. */
  private void addForKinks() {
    hasBundle = true;
    boolean polyhedral = diagnosis.isPolyhedral();
    scheduler.addLeader(new ProximalBundle(host), polyhedral ? HANDICAP_IF_POLYHEDRAL : 0);
    if (!polyhedral && !problem.isSmall() && problem.isBlackBox()) {
      Stepper staged = new StagedSubgradient(host);
      scheduler.addChallenger(staged, BUNDLE_HEAD_START);
      scheduler.keepPace(staged);
    } else if (!polyhedral && descent != null) {
      scheduler.keepPace(descent);
    }
  }
}
