package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.ProximalMap;
import dev.osga.internal.geometry.Sample;
import java.util.Arrays;

/**
 * The minimiser for any region, from its projection alone: the method of multipliers, with each
 * inner problem solved by BFGS from B with exact line searches. Starting from B makes the work
 * depend on the number of active constraints and not on the conditioning.
 */
final class SplittingMinimizer implements ModelMinimizer {
  /** The penalty is this much stiffer than the model, and each round gains about as much. */
  private static final double STIFFNESS = 100;

  /** More rounds and secant steps than it takes to gain all digits. */
  private static final int MAX_ROUNDS = 12;

  private static final int MAX_ROOT_STEPS = 40;

  /** Inner steps: a few for each variable, as BFGS needs on a piecewise quadratic. */
  private static final int STEPS_PER_VARIABLE = 3;

  private static final int SPARE_STEPS = 30;

  /**
   * Squared relative errors at which the rounds and the inner steps end; a step needs few digits.
   */
  private static final double OUTER_ACCURACY = 1e-6;

  private static final double INNER_ACCURACY = 1e-8;

  /** A line search ends at this share of the first slope, or with a bracket this narrow. */
  private static final double FLAT = 1e-3;

  private static final double NARROW = 1e-12;

  private final ProximalMap map;
  private final FactoredHessian inner;
  private final double[] steps;
  private final double[] offset;
  private final double[] modelSlope;
  private final double[] shifted;
  private final double[] multiplier;
  private final double[] slope;
  private final double[] direction;
  private final double[] bend;
  private final double[] trial;

  SplittingMinimizer(Geometry geometry) {
    int n = geometry.dimension;
    map = new ProximalMap(geometry);
    inner = new FactoredHessian(n);
    steps = new double[n];
    offset = new double[n];
    modelSlope = new double[n];
    shifted = new double[n];
    multiplier = new double[n];
    slope = new double[n];
    direction = new double[n];
    bend = new double[n];
    trial = new double[n];
  }

  @Override
  public void minimize(FactoredHessian matrix, Sample at, double[] z) {
    chooseSteps(matrix);
    inner.copyFrom(matrix);
    Arrays.fill(offset, 0);
    Vectors.copy(at.slope, modelSlope);
    Vectors.step(at.slope, -2, at.slope, multiplier);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      for (int i = 0; i < z.length; i++) {
        shifted[i] = at.x[i] + offset[i] + steps[i] * multiplier[i];
      }
      Arrays.fill(direction, 0);
      penaltySlope(0, z);
      solveInner(matrix, at, z);
      for (int i = 0; i < z.length; i++) {
        trial[i] = z[i] - at.x[i] - offset[i];
      }
      if (matrix.curvature(trial) <= OUTER_ACCURACY * matrix.curvature(offset)
          || isRounding(trial, at.x)) {
        return;
      }
    }
  }

  private void chooseSteps(FactoredHessian matrix) {
    matrix.diagonal(steps);
    for (int i = 0; i < steps.length; i++) {
      steps[i] = 1 / (STIFFNESS * steps[i]);
    }
    map.equalize(steps);
  }

  private void solveInner(FactoredHessian matrix, Sample at, double[] z) {
    int n = z.length;
    Vectors.step(modelSlope, 1, multiplier, slope);
    for (int iteration = 0; iteration < STEPS_PER_VARIABLE * n + SPARE_STEPS; iteration++) {
      Vectors.step(slope, -2, slope, direction);
      inner.solve(n, direction);
      double descent = Vectors.dot(slope, direction);
      double gained = Vectors.dotFrom(offset, modelSlope, at.slope);
      if (!(descent < -INNER_ACCURACY * gained) || isRounding(direction, shifted)) {
        return;
      }
      matrix.multiply(direction, bend);
      double length = findRoot(descent, z);
      Vectors.scale(length, direction);
      Vectors.add(1, direction, offset);
      Vectors.add(1, direction, shifted);
      Vectors.add(length, bend, modelSlope);
      for (int i = 0; i < n; i++) {
        double updated = modelSlope[i] + multiplier[i];
        bend[i] = updated - slope[i];
        slope[i] = updated;
      }
      if (isRounding(direction, shifted)) {
        return;
      }
      inner.update(direction, bend);
    }
  }

  /** Returns the length at which the slope along the direction is 0, with z and the multiplier. */
  private double findRoot(double descent, double[] z) {
    double linear = Vectors.dot(modelSlope, direction);
    double curvature = Vectors.dot(bend, direction);
    double low = 0;
    double atLow = descent;
    double high = -descent / curvature;
    double atHigh = Double.NaN;
    double t = Math.min(1, high);
    for (int count = 1; ; count++) {
      double value = linear + t * curvature + penaltySlope(t, z);
      if (Math.abs(value) <= -FLAT * descent
          || count == MAX_ROOT_STEPS
          || high - low <= NARROW * high) {
        return t;
      }
      // The slope is piecewise linear, so two points on the root's own piece give it exactly.
      double previous = value > 0 ? high : low;
      double atPrevious = value > 0 ? atHigh : atLow;
      double guess = t - value * (t - previous) / (value - atPrevious);
      if (value > 0) {
        high = t;
        atHigh = value;
      } else {
        low = t;
        atLow = value;
      }
      if (!(guess > low && guess < high)) {
        guess = Double.isNaN(atHigh) ? high : low + (high - low) * (count == 1 ? 0.5 : 0.25);
        guess = count == 1 && value > 0 ? high * atLow / (atLow - atHigh) : guess;
      }
      t = guess;
    }
  }

  /** Sets z and the multiplier at the given length, and returns the penalty's slope there. */
  private double penaltySlope(double length, double[] z) {
    Vectors.step(shifted, length, direction, trial);
    map.apply(trial, steps, z);
    for (int i = 0; i < z.length; i++) {
      multiplier[i] = (trial[i] - z[i]) / steps[i];
    }
    return Vectors.dot(multiplier, direction);
  }

  private boolean isRounding(double[] change, double[] x) {
    double changes = 0;
    double sizes = 0;
    for (int i = 0; i < x.length; i++) {
      changes += change[i] / steps[i] * change[i];
      sizes += x[i] / steps[i] * x[i];
    }
    return !(changes > Vectors.EPSILON * Vectors.EPSILON * sizes);
  }
}
