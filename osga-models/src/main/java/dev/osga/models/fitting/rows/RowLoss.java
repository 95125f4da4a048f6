package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Kernels.Interval;
import dev.osga.models.kernel.Tile;
import java.io.Serializable;
import java.util.Locale;

/**
 * The mathematics of a loss on a tile of rows. A classifier's targets are +1 and -1 here.
 *
 * @param parameter tau for the quantile loss, delta for Huber's, and otherwise NaN
 */
public record RowLoss(Kind kind, double parameter) implements Serializable {
  /** A width at which smoothing changes nothing that a double can show, but 0 / 0 is avoided. */
  public static final double NO_WIDTH = Double.MIN_NORMAL;

  /** The losses. */
  public enum Kind {
    SQUARED,
    ABSOLUTE,
    QUANTILE,
    HUBER,
    MAX,
    LOGISTIC,
    HINGE,
    SQUARED_HINGE,
    POISSON,
    BINOMIAL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public boolean isClassifier() {
    return kind == Kind.LOGISTIC || kind == Kind.HINGE || kind == Kind.SQUARED_HINGE;
  }

  /** Returns whether the loss depends on {@code prediction - target} alone. */
  public boolean isOfResidual() {
    return !isClassifier() && !isExponential();
  }

  public boolean isSmooth() {
    return switch (kind) {
      case ABSOLUTE, QUANTILE, MAX, HINGE -> false;
      case SQUARED, HUBER, LOGISTIC, SQUARED_HINGE, POISSON, BINOMIAL -> true;
    };
  }

  /** Returns whether each row's own loss is two straight lines that meet. */
  public boolean hasOneKink() {
    return !isSmooth() && kind != Kind.MAX;
  }

  /** Returns whether the loss, or its smoothing, is a straight line away from one zone. */
  public boolean hasStraightParts() {
    return kind != Kind.SQUARED && !isExponential();
  }

  /** Returns whether a row's loss can fall for ever as its score moves one way. */
  public boolean isExponential() {
    return kind == Kind.LOGISTIC || kind == Kind.POISSON || kind == Kind.BINOMIAL;
  }

  /** Returns how the derivative in the score changes with the target if that is constant, or 0. */
  public double slopeInTarget() {
    return switch (kind) {
      case SQUARED, POISSON, BINOMIAL -> -1;
      case LOGISTIC -> -0.5;
      default -> 0;
    };
  }

  /** Returns the least loss that any prediction has for this target. */
  public double floor(double target) {
    if (kind == Kind.BINOMIAL && target > 0 && target < 1) {
      return -target * Math.log(target) - (1 - target) * Math.log1p(-target);
    }
    return kind == Kind.POISSON && target > 0 ? target * (1 - Math.log(target)) : 0;
  }

  /**
   * Sets the tile's sums and derivatives. A smooth loss ignores the width and the multipliers, and
   * its exact and cut values are its value. For the max loss this sums absolute residuals.
   */
  public void evaluate(Kernels kernels, Tile tile, double width) {
    tile.curvedRows = tile.size;
    switch (kind) {
      case SQUARED, HUBER, SQUARED_HINGE -> kernels.clippedQuadratic(tile, interval(), scale());
      case ABSOLUTE, QUANTILE, MAX, HINGE -> kernels.smoothedLinear(tile, interval(), width);
      case LOGISTIC -> kernels.logistic(tile);
      case POISSON -> kernels.poisson(tile);
      case BINOMIAL -> binomial(kernels, tile);
    }
    if (isSmooth()) {
      tile.exact = tile.value;
      tile.cut = tile.value;
    }
  }

  /** A proportion's loss is the logistic loss of the nearer label, plus a linear term. */
  private static void binomial(Kernels kernels, Tile tile) {
    double[] proportions = tile.multiplier;
    for (int i = 0; i < tile.size; i++) {
      proportions[i] = tile.target[i];
      tile.target[i] = Math.copySign(1, proportions[i] - 0.5);
    }
    kernels.logistic(tile);
    for (int i = 0; i < tile.size; i++) {
      double slope = tile.weight[i] * (Math.max(0, tile.target[i]) - proportions[i]);
      tile.value += slope * tile.prediction[i];
      tile.derivative[i] += slope;
      tile.target[i] = proportions[i];
    }
  }

  /** Returns the sign of the scores towards which a row's loss falls for ever, or 0 if neither. */
  public double escape(double target) {
    return switch (kind) {
      case LOGISTIC -> target;
      case POISSON -> target == 0 ? -1 : 0;
      case BINOMIAL -> target == 0 ? -1 : target == 1 ? 1 : 0;
      default -> 0;
    };
  }

  /** Sets the tile's derivatives to the weighted second derivatives of the (smoothed) loss. */
  public void curvatures(Tile tile, double width) {
    curvatures(tile, width, Barrier.NONE);
  }

  public void curvatures(Tile tile, double width, Barrier barrier) {
    if (isExponential()) {
      for (int i = 0; i < tile.size; i++) {
        double p = tile.prediction[i];
        double e = Math.exp(kind == Kind.POISSON ? p : -Math.abs(p));
        tile.derivative[i] = tile.weight[i] * (kind == Kind.POISSON ? e : e / ((1 + e) * (1 + e)));
      }
      return;
    }
    Interval interval = interval();
    boolean smooth = isSmooth();
    double unit = smooth ? 1 : width;
    double sharpness = 1 / unit;
    double curvature = scale() * sharpness;
    for (int i = 0; i < tile.size; i++) {
      double y = tile.target[i];
      double z = tile.prediction[i] - y;
      double u = smooth ? z : tile.multiplier[i] + z * sharpness;
      double beyond = Math.max(interval.lowerAt(y) - u, u - interval.upperAt(y));
      tile.derivative[i] = barrier.curvature(tile.weight[i] * curvature, beyond * unit);
    }
  }

  /** Returns by how much the slope of a piecewise linear loss rises at its kink. */
  public double jump() {
    Interval interval = interval();
    return interval.upper() - interval.lower();
  }

  /** Returns the factor on the loss that the {@link #interval} leaves out. */
  public double scale() {
    return kind == Kind.SQUARED_HINGE ? 2 : 1;
  }

  /** Returns the range of the derivative over the {@link #scale}. */
  public Interval interval() {
    double far = Double.MAX_VALUE / 2;
    return switch (kind) {
      case ABSOLUTE, MAX -> new Interval(-1, 1, 0);
      case QUANTILE -> new Interval(-parameter, 1 - parameter, 0);
      case HUBER -> new Interval(-parameter, parameter, 0);
      case HINGE -> new Interval(-0.5, 0.5, -0.5);
      case SQUARED_HINGE -> new Interval(-far, far, -far);
      case SQUARED, LOGISTIC, POISSON, BINOMIAL -> new Interval(-far, far, 0);
    };
  }
}
