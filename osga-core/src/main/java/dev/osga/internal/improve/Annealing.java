package dev.osga.internal.improve;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.run.Judge;
import java.util.function.BooleanSupplier;

/**
 * Projected subgradient steps of a length that is cut whenever the value stops falling, for black
 * boxes with more kinks than a quasi-Newton matrix can hold. Long steps cross the kinks and settle
 * the smooth part; at a sharp minimum the error then shrinks with the step. Each cycle starts from
 * the best point and is more patient than the last.
 *
 * <p>A cycle that gains nothing ends by dwelling: many steps of one length. They go nowhere, so
 * their cuts average to a flat one, from which convergence can be judged.
 */
final class Annealing implements Stepper {
  private static final int STEPS_AT_A_TIME = 10;
  private static final int MAX_FRUITLESS_CYCLES = 3;
  private static final double COOLING = 3;

  /** As a share of the reach. Too long costs one short stage, too short a long crawl. */
  private static final double FIRST_LENGTH = 0.03;

  private final Problem problem;
  private final Best best;
  private final Judge judge;
  private final BooleanSupplier isNeeded;
  private final Sample current;
  private final Sample average;
  private final double[] subgradient;

  private double length;
  private long patience = 15;
  private long sinceLow;
  private long sinceRecord = Integer.MAX_VALUE;
  private double stageLow;
  private double valueAtCycleStart;
  private int fruitlessCycles;
  private long dwellLength;
  private long dwelt;
  private double dwellWeight;
  private double dwellShare = 0.1;

  Annealing(Problem problem, Judge judge, BooleanSupplier isNeeded) {
    this.isNeeded = isNeeded;
    this.problem = problem;
    this.judge = judge;
    best = problem.best();
    current = new Sample(problem.dimension());
    average = new Sample(problem.dimension());
    subgradient = new double[problem.dimension()];
  }

  @Override
  public boolean isReady() {
    return fruitlessCycles < MAX_FRUITLESS_CYCLES && isNeeded.getAsBoolean();
  }

  /**
   * Its gains often come only at the end of a cycle, so it claims much regardless. Once it sets
   * records, the others merely pick up what its next steps would have gained.
   */
  @Override
  public double leastWeight() {
    return sinceRecord < patience ? 30 : 4;
  }

  @Override
  public void step() {
    if (length == 0) {
      Vectors.copy(best.x, current.x);
      valueAtCycleStart = best.value;
      startStage(FIRST_LENGTH * reach());
    }
    for (int count = 0; count < STEPS_AT_A_TIME && length > 0; count++) {
      double record = best.value;
      problem.oracle().sample(current);
      sinceRecord = best.value < record ? 0 : sinceRecord + 1;
      if (current.value == Double.POSITIVE_INFINITY) {
        Vectors.copy(best.x, current.x);
        dwellLength = 0;
        cool(Double.POSITIVE_INFINITY);
        continue;
      }
      problem.geometry().subgradient(current, subgradient);
      double steepness = Vectors.norm(subgradient);
      if (dwellLength > 0) {
        dwell(steepness);
      } else if (current.value < stageLow - length * steepness / subgradient.length) {
        stageLow = current.value;
        sinceLow = 0;
      } else if (++sinceLow > patience) {
        cool(steepness);
      }
      if (steepness > 0) {
        Vectors.add(-length / steepness, subgradient, current.x);
        problem.geometry().project(current.x);
      }
      if (dwellLength > 0 && dwelt == dwellLength) {
        finishDwell();
      }
    }
  }

  private double reach() {
    double reach = best.reach();
    return reach > 0 ? reach : 1;
  }

  private void startStage(double newLength) {
    length = newLength;
    stageLow = Double.POSITIVE_INFINITY;
    sinceLow = 0;
  }

  private void cool(double steepness) {
    boolean matters = length * steepness > 0.5 * problem.allowedGap();
    if (matters && length > Vectors.EPSILON * Vectors.norm(best.x) && length > Double.MIN_NORMAL) {
      startStage(length / COOLING);
    } else if (valueAtCycleStart - best.value > 10 * problem.allowedGap()
        || matters
        || steepness == 0) {
      endCycle();
    } else {
      // Crossing a kink costs a cut nothing and curvature costs it the square of the length, so
      // the steps can be long again. Long steps leave less drift in the average.
      length = Math.max(length, Math.sqrt(dwellShare * problem.allowedGap() * reach() / steepness));
      beginDwell(20 * patience);
    }
  }

  private void beginDwell(long steps) {
    dwellLength = steps;
    dwelt = 0;
    dwellWeight = 0;
    average.clearAbout(current);
  }

  private void dwell(double steepness) {
    // Weights that fade in and out cancel the drift between the first point and the last.
    double fade = Math.sin(Math.PI * ++dwelt / (dwellLength + 1));
    double weight = steepness > 0 ? fade * fade / steepness : 1;
    average.addCut(weight, current, problem.geometry());
    dwellWeight += weight;
  }

  private void finishDwell() {
    average.scaleCut(1 / dwellWeight);
    judge.consider(average);
    double gap = best.value - judge.residual().value;
    dwellShare *= gap > 0.5 * problem.allowedGap() ? 0.1 * problem.allowedGap() / gap : 1;
    // The judge may overwrite the current sample.
    Vectors.copy(current.x, subgradient);
    judge.considerAtRest(average, current, true);
    if (!judge.isConverged() && gap < problem.allowedGap() && dwellLength < 80 * patience) {
      // The first dwell still holds the drift from the best point to where such steps settle.
      Vectors.copy(subgradient, current.x);
      beginDwell(2 * dwellLength);
    } else {
      dwellLength = 0;
      endCycle();
    }
  }

  private void endCycle() {
    boolean gained = valueAtCycleStart - best.value > problem.allowedGap();
    fruitlessCycles = gained ? 0 : fruitlessCycles + 1;
    patience *= 3;
    length = 0;
  }
}
