package dev.osga.internal.improver.subgradient;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.ProblemView;

/**
 * Projected subgradient steps whose length shrinks by stages (Goffin, Mathematical Programming 13,
 * 1977), at O(n) a step. Long steps cross the kinks and settle the smooth part; at a sharp minimum
 * the error then shrinks with the step. Each cycle of stages starts from the best point and is more
 * patient than the last.
 *
 * <p>A cycle that gains little ends with many steps of one length. They go nowhere, so the ergodic
 * average of their points lies on the kinks and that of their cuts is flat, from which convergence
 * can be judged.
 */
public final class StagedSubgradient implements Stepper {
  private static final int STEPS_AT_A_TIME = 10;

  /** As a share of the reach. Too long costs one short stage, too short a long crawl. */
  private static final double FIRST_LENGTH = 0.03;

  /** A stage of the first cycle ends after this many steps without a new low. */
  private static final int FIRST_PATIENCE = 15;

  /** Each stage divides the length by this, and each cycle multiplies the patience. */
  private static final int RATIO = 3;

  /** A cycle that gains under this many tolerances may have reached the minimum. */
  private static final double LITTLE_GAIN = 10;

  private static final int MOST_FRUITLESS_CYCLES = 3;

  /** The steps in a first average and in the longest, as multiples of the patience. */
  private static final int FIRST_WINDOW = 20;

  private static final int LONGEST_WINDOW = 80;

  /** The share of the tolerance that curvature is meant to cost the average. */
  private static final double CURVATURE_SHARE = 0.1;

  private final Host host;
  private final ProblemView problem;
  private final Best best;
  private final Sample current;
  private final Sample average;
  private final Sample meanPoint;
  private final double[] subgradient;

  /** Of the steps in this stage; 0 between cycles. */
  private double length;

  private long patience = FIRST_PATIENCE;
  private long sinceLow;
  private double stageLow;
  private double valueAtCycleStart;
  private int fruitlessCycles;

  /** The steps in the average; 0 while there is none. */
  private long window;

  private long averaged;
  private double totalWeight;

  /** The square of the length for averaging, in units of tolerance times reach over steepness. */
  private double boldness = CURVATURE_SHARE;

  public StagedSubgradient(Host host) {
    this.host = host;
    problem = host.problem();
    best = problem.best();
    current = new Sample(problem.dimension());
    average = new Sample(problem.dimension());
    meanPoint = new Sample(problem.dimension());
    subgradient = new double[problem.dimension()];
  }

  @Override
  public boolean isReady() {
    return fruitlessCycles < MOST_FRUITLESS_CYCLES;
  }

  /** Its gains often come only at the end of a cycle. */
  @Override
  public boolean isInMidMove() {
    return length > 0;
  }

  @Override
  public void step() {
    if (length == 0) {
      Vectors.copy(best.x, current.x);
      valueAtCycleStart = best.value;
      startStage(FIRST_LENGTH * reach());
    }
    for (int count = 0; count < STEPS_AT_A_TIME && length > 0; count++) {
      problem.oracle().sample(current);
      if (current.value == Double.POSITIVE_INFINITY) {
        Vectors.copy(best.x, current.x);
        window = 0;
        endStage(Double.POSITIVE_INFINITY);
      } else {
        advance();
      }
    }
  }

  private void advance() {
    problem.geometry().subgradient(current, subgradient);
    double steepness = Vectors.norm(subgradient);
    if (window > 0) {
      addToAverage(steepness);
    } else if (current.value < stageLow - length * steepness / subgradient.length) {
      stageLow = current.value;
      sinceLow = 0;
    } else if (++sinceLow > patience) {
      host.weigh(current);
      endStage(steepness);
    }
    if (steepness > 0) {
      Vectors.add(-length / steepness, subgradient, current.x);
      problem.geometry().project(current.x);
    }
    if (window > 0 && averaged == window) {
      weighAverage();
    }
  }

  private double reach() {
    return best.reach() > 0 ? best.reach() : 1;
  }

  private void startStage(double newLength) {
    length = newLength;
    stageLow = Double.POSITIVE_INFINITY;
    sinceLow = 0;
  }

  private void endStage(double steepness) {
    double allowed = problem.allowedGap();
    boolean matters = length * steepness > allowed / 2;
    if (matters && length > Vectors.EPSILON * Vectors.norm(best.x) && length > Double.MIN_NORMAL) {
      startStage(length / RATIO);
    } else if (valueAtCycleStart - best.value > LITTLE_GAIN * allowed
        || matters
        || steepness == 0) {
      endCycle();
    } else {
      // Crossing a kink costs a cut nothing and curvature costs it the square of the length, so
      // the steps can be long again. Long steps leave less drift in the average.
      length = Math.max(length, Math.sqrt(boldness * allowed * reach() / steepness));
      startAverage(FIRST_WINDOW * patience);
    }
  }

  private void startAverage(long steps) {
    window = steps;
    averaged = 0;
    totalWeight = 0;
    average.clearAbout(current);
  }

  private void addToAverage(double steepness) {
    // Hann's window cancels the drift between the first point and the last.
    double fade = Math.sin(Math.PI * ++averaged / (window + 1));
    double weight = steepness > 0 ? fade * fade / steepness : 1;
    average.addCut(weight, current, problem.geometry());
    totalWeight += weight;
    Vectors.blend(meanPoint.x, weight / totalWeight, current.x, meanPoint.x);
  }

  private void weighAverage() {
    problem.geometry().keepInside(meanPoint.x);
    problem.oracle().sample(meanPoint);
    average.scaleCut(1 / totalWeight);
    host.weigh(average);
    double allowed = problem.allowedGap();
    double gap = best.value - average.cut - average.kinks;
    boldness *= gap > allowed / 2 ? CURVATURE_SHARE * allowed / gap : 1;
    host.rest();
    if (!host.isConverged() && gap < allowed && window < LONGEST_WINDOW * patience) {
      // The first average still holds the drift from the best point to where such steps settle.
      startAverage(2 * window);
    } else {
      window = 0;
      endCycle();
    }
  }

  private void endCycle() {
    boolean gained = valueAtCycleStart - best.value > problem.allowedGap();
    fruitlessCycles = gained ? 0 : fruitlessCycles + 1;
    patience *= RATIO;
    length = 0;
  }
}
