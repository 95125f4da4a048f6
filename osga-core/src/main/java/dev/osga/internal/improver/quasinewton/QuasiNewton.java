package dev.osga.internal.improver.quasinewton;

import dev.osga.internal.descent.Descent;
import dev.osga.internal.descent.Setbacks;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;
import java.util.SplittableRandom;

/**
 * Quasi-Newton descent with weak Wolfe steps. It is the fastest method on smooth functions, and
 * full BFGS copes with a moderate number of kinks as well (Lewis and Overton, Mathematical
 * Programming 141, 2013).
 */
public final class QuasiNewton implements Stepper {
  /** Another improver must be this share of the tolerance ahead before the descent follows it. */
  private static final double LEAD = 0.1;

  /** Each setback shortens the random step off a kink by this factor. */
  private static final double JITTER = 0.01;

  private final Host host;
  private final Problem problem;
  private final Best best;
  private final Descent descent;
  private final Setbacks setbacks;
  private final SplittableRandom random = new SplittableRandom(0);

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
  public Object lesson() {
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

  /** Tries ever stronger remedies for a descent that has stopped. */
  private void recover() {
    int count = setbacks.add();
    descent.weigh();
    boolean converged = host.rest();
    if (count >= 2 && problem.isBlackBox() && !converged) {
      host.reportImpasse();
      stepOffKink(Math.pow(JITTER, count - 1));
      descent.restart();
    } else {
      descent.forget();
    }
  }

  /** Moves to a random point near the best, where a convex function is almost surely smooth. */
  private void stepOffKink(double share) {
    double[] x = best.x.clone();
    double size = share * (best.reach() > 0 ? best.reach() : 1) / Math.sqrt(x.length);
    for (int i = 0; i < x.length; i++) {
      x[i] += size * random.nextDouble(-1, 1);
    }
    problem.geometry().project(x);
    descent.moveTo(x);
  }
}
