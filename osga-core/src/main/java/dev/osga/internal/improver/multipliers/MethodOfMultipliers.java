package dev.osga.internal.improver.multipliers;

import dev.osga.internal.descent.Descent;
import dev.osga.internal.descent.Setbacks;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.problem.ProblemView;

/**
 * Minimises a loss that is a maximum of linear functions: descends on its smoothing about the
 * multipliers, moves the multipliers, and repeats (Rockafellar, Mathematics of Operations Research
 * 1, 1976). The multipliers also give the cuts for the proof.
 */
public final class MethodOfMultipliers implements Stepper {
  /**
   * A smoothing term below these shares of the tolerance and the value has nothing left to give.
   */
  private static final double SHARE_OF_TOLERANCE = 1e-3;

  private static final double SHARE_OF_VALUE = 1e-13;

  private final Host host;
  private final ProblemView problem;
  private final Descent descent;
  private final Setbacks setbacks;
  private final WidthSchedule schedule;

  /** Takes over {@code first}, the sample at the start. */
  public MethodOfMultipliers(Host host, Sample first) {
    this.host = host;
    problem = host.problem();
    descent = new Descent(host, first);
    setbacks = new Setbacks(problem);
    schedule = new WidthSchedule(problem);
  }

  @Override
  public boolean isReady() {
    return !setbacks.areTooMany();
  }

  @Override
  public Sample cut() {
    return descent.current();
  }

  @Override
  public void step() {
    if (descent.followsSurrogate()) {
      return;
    }
    if (!descent.advance()) {
      recover();
    } else if (schedule.endsRound(
        descent.current(), descent.gain(), descent.length(), descent.isNewton())) {
      descent.weigh();
      recenter();
    } else {
      descent.weighIfDue();
      if (descent.hasLevelledOff()) {
        recover();
      }
    }
  }

  private void recover() {
    setbacks.add();
    descent.weigh();
    host.rest();
    double negligible =
        SHARE_OF_TOLERANCE * problem.allowedGap() + SHARE_OF_VALUE * Math.abs(problem.best().value);
    if (WidthSchedule.smoothingTerm(descent.current()) > negligible) {
      setbacks.clear();
    }
    recenter();
    descent.forget();
  }

  private void recenter() {
    Sample current = descent.current();
    problem.surrogate().recenter(current.x, schedule.nextSharpening(current, descent.isNewton()));
    descent.surrogateChanged();
  }
}
