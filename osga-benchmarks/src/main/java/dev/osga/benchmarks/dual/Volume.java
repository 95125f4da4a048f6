package dev.osga.benchmarks.dual;

import com.google.common.collect.Lists;
import dev.osga.Objective;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Limits;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Solver;
import dev.osga.benchmarks.race.Watch;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The volume algorithm (Barahona and Anbil, Mathematical Programming 87, 2000): steps from the best
 * point against a running average of subgradients, at O(n) a step. It has no stopping rule here.
 *
 * <p>A step that gains is green if the function still falls at its end, and otherwise yellow. One
 * that fails is red. The colours steer the steps' length by the default rules of COIN-OR's Vol.
 */
public final class Volume {
  /** The relative error that the method is meant for. */
  public static final double ACCURACY = 1e-3;

  /** The most weight of a new subgradient at first: Vol's default, and ten times that. */
  private static final List<Double> FIRST_MOST_WEIGHTS = List.of(0.01, 0.1);

  /** The step aims this share below the best value, and aims anew when it comes that close. */
  private static final double AIM = 0.05;

  /** Near 0 a share of the value says nothing, so the step aims at a value of this size. */
  private static final double LEAST_AIM = 10;

  private static final double FIRST_STEP_FACTOR = 0.1;
  private static final double LEAST_STEP_FACTOR = 5e-4;
  private static final double MOST_STEP_FACTOR = 2;
  private static final double AFTER_GREEN = 2;
  private static final double AFTER_TWO_YELLOWS = 1.1;
  private static final double AFTER_REDS = 0.67;
  private static final int REDS = 10;

  /** The most weight of a new subgradient is halved, down to this, after a period of slow gain. */
  private static final double LEAST_MOST_WEIGHT = 1e-3;

  private static final double SLOW_GAIN = 0.01;
  private static final int PERIOD = 80;

  private Volume() {}

  /**
   * Runs from 0 at each setting, for this many evaluations or until the value is low enough. The
   * runs are made under {@link Goal#UNKNOWN}.
   */
  public static List<Lap> runs(Dual dual, long evaluations, double enough) {
    Limits limits = Limits.ofSeconds(Double.POSITIVE_INFINITY).endingAt(enough);
    return FIRST_MOST_WEIGHTS.stream()
        .<Solver>map(weight -> watch -> minimize(watch, dual, evaluations, weight))
        .map(solver -> Watch.run(solver, dual.problem(), Goal.UNKNOWN, limits))
        .toList();
  }

  /** Scores the runs, and returns the one that first reached the accuracy, or else came closest. */
  public static Lap best(List<Lap> runs, Goal goal) {
    return Collections.min(
        Lists.transform(runs, run -> run.against(goal)),
        Comparator.comparingDouble((Lap run) -> run.cost(ACCURACY, Moment::evaluations))
            .thenComparingDouble(run -> run.end().error()));
  }

  private static double[] minimize(
      Watch watch, Dual dual, long evaluations, double firstMostWeight) {
    Objective f = watch.callback();
    int n = dual.dimension();
    boolean nonnegative = dual.isNonnegative();
    double[] best = new double[n];
    double[] average = new double[n];
    double[] slope = new double[n];
    double bestValue = f.evaluate(best, average);
    double target = bestValue;
    double factor = FIRST_STEP_FACTOR;
    double mostWeight = firstMostWeight;
    double valueAtPeriodStart = bestValue;
    int yellows = 0;
    int reds = 0;
    for (long count = 1; count < evaluations; count++) {
      target = aim(target, bestValue);
      double[] x = step(best, average, factor * (bestValue - target), nonnegative);
      Arrays.fill(slope, 0);
      double value = f.evaluate(x, slope);
      if (value < bestValue) {
        boolean green = stillFalls(best, x, slope);
        yellows = green ? 0 : yellows + 1;
        reds = 0;
        double growth = green ? AFTER_GREEN : yellows % 2 == 0 ? AFTER_TWO_YELLOWS : 1;
        factor = Math.min(MOST_STEP_FACTOR, growth * factor);
        bestValue = value;
        best = x;
      } else {
        yellows = 0;
        factor = ++reds % REDS == 0 ? Math.max(LEAST_STEP_FACTOR, AFTER_REDS * factor) : factor;
      }
      if (count % PERIOD == 0) {
        boolean slow = valueAtPeriodStart - bestValue < SLOW_GAIN * Math.abs(bestValue);
        mostWeight = slow ? Math.max(LEAST_MOST_WEIGHT, mostWeight / 2) : mostWeight;
        valueAtPeriodStart = bestValue;
      }
      blend(average, slope, x, nonnegative, mostWeight);
    }
    watch.ended("out of evaluations");
    return best;
  }

  private static double aim(double target, double bestValue) {
    if (bestValue - target > AIM * Math.abs(target)) {
      return target;
    }
    return Math.abs(bestValue) < (1 - AIM) * LEAST_AIM
        ? -LEAST_AIM
        : Math.min(target - AIM / 2 * Math.abs(target), bestValue - AIM * Math.abs(bestValue));
  }

  private static boolean stillFalls(double[] from, double[] to, double[] slope) {
    double change = 0;
    for (int i = 0; i < from.length; i++) {
      change += slope[i] * (to[i] - from[i]);
    }
    return change < 0;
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

  /** Makes the average as short as the weight's limit allows, but no longer uphill at x. */
  private static void blend(
      double[] average, double[] slope, double[] x, boolean nonnegative, double mostWeight) {
    double old = 0;
    double mixed = 0;
    double fresh = 0;
    for (int i = 0; i < average.length; i++) {
      if (!isHeld(x[i], average[i] + mostWeight * (slope[i] - average[i]), nonnegative)) {
        old += average[i] * average[i];
        mixed += average[i] * slope[i];
        fresh += slope[i] * slope[i];
      }
    }
    double apart = old - 2 * mixed + fresh;
    double weight = apart > 0 ? Math.min(mostWeight, (old - mixed) / apart) : mostWeight;
    if (fresh > mixed) {
      weight = Math.max(weight, (mostWeight * fresh - mixed) / (fresh - mixed));
    }
    weight = weight < 0 ? mostWeight / 10 : weight;
    for (int i = 0; i < average.length; i++) {
      average[i] += weight * (slope[i] - average[i]);
    }
  }
}
