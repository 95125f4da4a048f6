package dev.osga.constraints.internal;

import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Proof;
import dev.osga.constraints.internal.feasibility.Feasibility;
import dev.osga.constraints.internal.multipliers.MethodOfMultipliers;
import dev.osga.constraints.internal.problem.Outline;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.run.Run;
import dev.osga.constraints.internal.run.Sample;
import dev.osga.constraints.internal.sqp.Sqp;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;

/**
 * Chooses the methods. Sequential quadratic programming goes first, since it needs the fewest calls
 * and soon shows when it does not apply. The method of multipliers takes whatever is left.
 */
public final class Strategy {
  private static final int MAX_SQP_STARTS = 3;

  private final Run run;
  private final Outline outline;
  private final Feasibility feasibility;
  private Sample latest;

  public Strategy(Run run) {
    this.run = run;
    latest = run.start();
    outline = new Outline(run.set(), latest.position());
    feasibility = new Feasibility(run, outline);
  }

  /** Works until the run has an answer or nothing is left to try. A limit or a conflict throws. */
  public void solve() {
    run.offer(latest.position(), latest.value());
    run.checkTarget();
    run.report();
    Position inside = feasibility.enterOutline(latest.position());
    if (inside != null && moveTo(inside) && !hasKnownKinks()) {
      takeQuadraticSteps();
    }
    if (!run.isConverged()) {
      if (!run.set().holds(run.best())) {
        moveTo(feasibility.establish(run.best()));
        run.setMultipliers(run.set().zeroMultipliers());
      }
      MethodOfMultipliers method = new MethodOfMultipliers(run, feasibility, latest);
      method.minimize();
      if (wantsProof() && run.lowerBound() > Double.NEGATIVE_INFINITY) {
        method.prove();
      }
    } else if (wantsProof() && coreKnowsMore()) {
      new MethodOfMultipliers(run, feasibility, latest).prove();
    }
  }

  private void takeQuadraticSteps() {
    for (int start = 0; start < MAX_SQP_STARTS; start++) {
      Sqp sqp = new Sqp(run, outline, latest);
      sqp.minimize();
      latest = sqp.center();
      if (!sqp.deservesRestart()) {
        return;
      }
    }
  }

  /** Evaluates a position and goes on from there, unless a function is infinite. */
  private boolean moveTo(Position position) {
    Sample sample = position.equals(latest.position()) ? latest : run.evaluate(position);
    latest = sample.isFinite() ? sample : latest;
    return sample.isFinite();
  }

  /** Returns whether the objective shows kinks, which core handles exactly or by smoothing. */
  private boolean hasKnownKinks() {
    if (!(run.objective() instanceof StructuredObjective parts)) {
      return false;
    }
    Penalty penalty = parts.penalty();
    try (Surrogate loss = parts.surrogate(latest.x())) {
      return loss.isSmoothed() || penalty.l1Weight() > 0 || penalty.groupWeight() > 0;
    }
  }

  private boolean wantsProof() {
    return run.isConverged() && !run.proves(run.value()) && run.options().proof() != Proof.OPTIONAL;
  }

  /** Returns whether core has grounds for a proof that the outline lacks. */
  private boolean coreKnowsMore() {
    Osga options = run.options();
    return options.mu() > 0
        || Double.isFinite(options.radius())
        || (run.objective() instanceof StructuredObjective parts && parts.penalty().l2Weight() > 0);
  }
}
