package dev.osga.internal.improver.quasinewton;

import dev.osga.internal.descent.Descent;
import dev.osga.internal.descent.Setbacks;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.ProblemView;
import org.jspecify.annotations.Nullable;

/**
 * Quasi-Newton descent with weak Wolfe steps. It is the fastest method on smooth functions, and
 * full BFGS copes with a moderate number of kinks as well (Lewis and Overton, Mathematical
 * Programming 141, 2013).
 */
public final class QuasiNewton implements Stepper {
  /** Another improver must be this share of the tolerance ahead before the descent follows it. */
  private static final double LEAD = 0.1;

  private final Host host;
  private final ProblemView problem;
  private final Best best;
  private final Descent descent;
  private final Setbacks setbacks;

  /** The best value when this improver last ran, to notice what others have found since. */
  private double knownBest;

  /** Takes over {@code first}, the sample at the start. */
  public QuasiNewton(Host host, Sample first) {
    this.host = host;
    problem = host.problem();
    best = problem.best();
    descent = new Descent(host, first);
    setbacks = new Setbacks(problem);
    knownBest = first.value;
  }

  @Override
  public boolean isReady() {
    return !setbacks.areTooMany() || isOvertaken();
  }

  @Override
  public Sample cut() {
    return descent.current();
  }

  @Override
  public double work() {
    return descent.work();
  }

  @Override
  public @Nullable Object lesson() {
    return descent.lesson();
  }

  @Override
  public void step() {
    if (descent.followsSurrogate()) {
      return;
    }
    if (isOvertaken()) {
      descent.moveTo(best.x);
      setbacks.clear();
    }
    if (descent.advance()) {
      descent.weighIfDue();
      if (descent.hasLevelledOff()) {
        recover();
      }
    } else {
      recover();
    }
    knownBest = best.value;
  }

  private boolean isOvertaken() {
    return knownBest - best.value > LEAD * problem.allowedGap();
  }

  /** Tries steepest descent, and if that stops as well, leaves the way to other methods. */
  private void recover() {
    int count = setbacks.add();
    descent.weigh();
    // A black box is not at rest until the bundle has tried to lengthen the step.
    if (!problem.isBlackBox()) {
      host.rest();
    }
    if (count >= 2 && !host.isConverged()) {
      host.diagnosis().observeImpasse();

      descent.restart();
    } else {
      descent.forget();
    }
  }
}
