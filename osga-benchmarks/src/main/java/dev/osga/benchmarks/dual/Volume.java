package dev.osga.benchmarks.dual;

import dev.osga.Objective;
import java.util.Arrays;

/**
 * The volume algorithm (Barahona and Anbil, Mathematical Programming 87, 2000): steps from the best
 * point against a running average of subgradients, at O(n) a step. It has no stopping rule here.
 */
public final class Volume {
  /** The step aims this share below the best value, and aims anew when half of that is left. */
  private static final double AIM = 0.05;

  private static final double FIRST_STEP_FACTOR = 0.1;
  private static final double LEAST_STEP_FACTOR = 5e-4;
  private static final double MOST_STEP_FACTOR = 2;
  private static final double GROWTH = 1.1;
  private static final double SHRINKAGE = 0.67;
  private static final int FAILURES_BEFORE_SHRINKING = 20;

  /** The largest weight of a new subgradient, which is halved after a period of under 1% gain. */
  private static final double FIRST_MOST_WEIGHT = 0.1;

  private static final double LEAST_MOST_WEIGHT = 1e-3;
  private static final int PERIOD = 100;
  private static final double SLOW_GAIN = 0.01;

  private Volume() {}

  /** Returns the best point of this many evaluations from 0. */
  public static double[] minimize(Objective f, int n, boolean nonnegative, long evaluations) {
    double[] best = new double[n];
    double[] average = new double[n];
    double[] slope = new double[n];
    double bestValue = f.evaluate(best, average);
    double target = Double.POSITIVE_INFINITY;
    double factor = FIRST_STEP_FACTOR;
    double mostWeight = FIRST_MOST_WEIGHT;
    double valueAtPeriodStart = bestValue;
    int failures = 0;
    for (long count = 1; count < evaluations; count++) {
      double size = Math.max(1, Math.abs(bestValue));
      target = bestValue - target < AIM / 2 * size ? bestValue - AIM * size : target;
      double[] x = step(best, average, factor * (bestValue - target), nonnegative);
      Arrays.fill(slope, 0);
      double value = f.evaluate(x, slope);
      boolean agrees = blend(average, slope, best, nonnegative, mostWeight);
      if (value < bestValue) {
        bestValue = value;
        best = x;
        failures = 0;
        factor = agrees ? Math.min(MOST_STEP_FACTOR, GROWTH * GROWTH * factor) : GROWTH * factor;
      } else if (++failures == FAILURES_BEFORE_SHRINKING) {
        failures = 0;
        factor = Math.max(LEAST_STEP_FACTOR, SHRINKAGE * factor);
      }
      if (count % PERIOD == 0) {
        boolean slow = valueAtPeriodStart - bestValue < SLOW_GAIN * size;
        mostWeight = slow ? Math.max(LEAST_MOST_WEIGHT, mostWeight / 2) : mostWeight;
        valueAtPeriodStart = bestValue;
      }
    }
    return best;
  }

  private static boolean isHeld(double x, double slope, boolean nonnegative) {
    return nonnegative && x == 0 && slope > 0;
  }

  private static double[] step(double[] from, double[] slope, double gain, boolean nonnegative) {
    double squares = 0;
    for (int i = 0; i < from.length; i++) {
      squares += isHeld(from[i], slope[i], nonnegative) ? 0 : slope[i] * slope[i];
    }
    double[] x = new double[from.length];
    for (int i = 0; i < x.length; i++) {
      double moved = squares > 0 ? from[i] - gain / squares * slope[i] : from[i];
      x[i] = nonnegative ? Math.max(0, moved) : moved;
    }
    return x;
  }

  /** Makes the average as short as the limits on the weight allow; returns if the two agreed. */
  private static boolean blend(
      double[] average, double[] slope, double[] at, boolean nonnegative, double mostWeight) {
    double agreement = 0;
    double along = 0;
    double squares = 0;
    for (int i = 0; i < average.length; i++) {
      if (!isHeld(at[i], average[i], nonnegative)) {
        agreement += average[i] * slope[i];
        along += average[i] * (average[i] - slope[i]);
        squares += (average[i] - slope[i]) * (average[i] - slope[i]);
      }
    }
    double weight =
        Math.max(mostWeight / 10, Math.min(mostWeight, squares > 0 ? along / squares : 0));
    for (int i = 0; i < average.length; i++) {
      average[i] += weight * (slope[i] - average[i]);
    }
    return agreement >= 0;
  }
}
