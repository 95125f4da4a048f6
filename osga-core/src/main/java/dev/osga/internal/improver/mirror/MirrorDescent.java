package dev.osga.internal.improver.mirror;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Aggregate;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.problem.ProblemView;
import dev.osga.spi.ProxFunction;
import java.util.Arrays;
import java.util.List;

/**
 * Mirror descent (Beck and Teboulle, Operations Research Letters 31, 2003) with quasi-Newton steps
 * and backtracking. Its points stay off the boundary, so it suits slopes that are infinite there.
 */
public final class MirrorDescent implements Stepper {
  /** Armijo's condition. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** Each trial is this share of the last, which spans twelve powers of ten in all. */
  private static final double BACKTRACKING = 0.25;

  private static final int MOST_TRIALS = 20;

  /** The smallest coordinates settle long after the value has, and the proof needs them too. */
  private static final int MOST_FLAT_STEPS = 40;

  /** A gain below this share of the tolerance is none, whether its own or another improver's. */
  private static final double NO_GAIN = 0.01;

  /** The wait for the next calibration grows by a step with so many steps, as x settles. */
  private static final int STEPS_PER_WAIT = 5;

  private final Host host;
  private final ProblemView problem;
  private final Geometry geometry;
  private final MirrorMap map;
  private final MirrorMemory memory;
  private final double[] direction;
  private final double[] dualStep;
  private Sample current;
  private Sample trial;
  private double[] slope;
  private double[] trialSlope;
  private double knownBest = Double.POSITIVE_INFINITY;
  private double valueAtGain = Double.POSITIVE_INFINITY;
  private int flatSteps;
  private long steps;
  private long nextCalibration;

  private MirrorDescent(Host host, MirrorMap map) {
    this.host = host;
    this.map = map;
    problem = host.problem();
    geometry = problem.geometry();
    int n = geometry.dimension;
    memory = new MirrorMemory(map, n);
    direction = new double[n];
    dualStep = new double[n];
    current = new Sample(n);
    current.value = Double.POSITIVE_INFINITY;
    trial = new Sample(n);
    slope = new double[n];
    trialSlope = new double[n];
  }

  /** Returns one that works in the logarithms of the distances to the bounds. */
  public static MirrorDescent offBounds(Host host) {
    return new MirrorDescent(host, new BoundsMirror(host.problem().geometry()));
  }

  /** Returns one that works in the geometry of a prox function. */
  public static MirrorDescent along(Host host, ProxFunction prox) {
    return new MirrorDescent(host, new ProxMirror(host.problem().geometry(), prox));
  }

  @Override
  public boolean isReady() {
    return flatSteps < MOST_FLAT_STEPS || isOvertaken();
  }

  @Override
  public Sample cut() {
    return current;
  }

  private boolean isOvertaken() {
    return knownBest - problem.best().value > NO_GAIN * problem.allowedGap();
  }

  @Override
  public void step() {
    if (isOvertaken()) {
      Vectors.copy(problem.best().x, current.x);
      map.moveInside(current.x);
      flatSteps = evaluate(current, slope) ? 0 : MOST_FLAT_STEPS;
      memory.forget();
    } else if (advance()) {
      weigh();
      boolean gained = valueAtGain - current.value > NO_GAIN * problem.allowedGap();
      valueAtGain = gained ? current.value : valueAtGain;
      flatSteps = gained ? 0 : flatSteps + 1;
    } else if (!memory.forget()) {
      flatSteps = MOST_FLAT_STEPS;
    }
    if (flatSteps >= MOST_FLAT_STEPS && Double.isFinite(current.value)) {
      weigh();
      host.rest();
    }
    knownBest = problem.best().value;
  }

  private boolean evaluate(Sample sample, double[] subgradient) {
    problem.oracle().sample(sample);
    geometry.subgradient(sample, subgradient);
    return Double.isFinite(sample.value);
  }

  /** Takes a step, or returns false if the line search finds none. */
  private boolean advance() {
    if (steps++ >= nextCalibration) {
      nextCalibration = steps + 2 + steps / STEPS_PER_WAIT;
      map.calibrate(current, problem.oracle());
    }
    memory.descend(current.x, slope, direction);
    double noise =
        Vectors.FEW_ROUNDINGS * (Math.abs(current.value) + Vectors.absDot(slope, current.x));
    double length = 1;
    for (int count = 0;
        count < MOST_TRIALS && Vectors.isFinite(direction);
        count++, length *= BACKTRACKING) {
      Arrays.fill(dualStep, 0);
      Vectors.add(length, direction, dualStep);
      map.step(current.x, dualStep, trial.x);
      double predicted = Vectors.dotFrom(slope, trial.x, current.x);
      if (predicted <= noise && evaluate(trial, trialSlope)) {
        problem.convexity().requireBoth(current, trial);
        if (trial.value - current.value <= SUFFICIENT_DECREASE * predicted + noise) {
          memory.learn(current.x, trial.x, slope, trialSlope, length);
          swap();
          return true;
        }
      }
    }
    return false;
  }

  private void swap() {
    Sample previous = current;
    current = trial;
    trial = previous;
    double[] previousSlope = slope;
    slope = trialSlope;
    trialSlope = previousSlope;
  }

  /** A coordinate that only tends to its bound counts as held, at the price of the way there. */
  private void weigh() {
    host.weigh(current);
    if (!geometry.isSeparable()) {
      return;
    }
    double[] flat = dualStep;
    double height = current.value;
    for (int i = 0; i < flat.length; i++) {
      double room =
          slope[i] > 0 ? current.x[i] - geometry.lower(i) : geometry.upper(i) - current.x[i];
      double price = Math.abs(slope[i]) * room;
      boolean held = price <= problem.allowedGap() / (2 * flat.length);
      flat[i] = held ? 0 : slope[i];
      height -= held ? price : 0;
    }
    if (height < current.value) {
      Vectors.step(slope, -1, current.slope, direction);
      host.weigh(
          new Aggregate(
              List.of(current),
              new double[] {1},
              List.of(),
              new double[0],
              current.x,
              direction,
              height,
              flat));
    }
  }
}
