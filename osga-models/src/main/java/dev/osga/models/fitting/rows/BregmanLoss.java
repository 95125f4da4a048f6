package dev.osga.models.fitting.rows;

import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.kernel.Kernels.Interval;
import dev.osga.models.kernel.Tile;

/**
 * A row's loss less its tangent at an anchor: {@code loss(a + t) - loss(a) - loss'(a) t}. The
 * formulas avoid that subtraction, so they are accurate however large the loss itself is. A gross
 * row on the straight part of a robust loss gives exactly 0.
 */
public final class BregmanLoss {
  /** Below this {@code expm1(t) - t} loses more than three terms of its series do. */
  private static final double SHORT = 1e-4;

  private BregmanLoss() {}

  /** Returns the derivative at the anchor that the tangent of a tile's row has. */
  public static double slope(RowLoss loss, Tile tile, int i) {
    double a = tile.anchor[i];
    double y = tile.target[i];
    return switch (loss.kind()) {
      case POISSON -> Math.exp(a) - y;
      case LOGISTIC -> -y * sigmoid(-y * a);
      case BINOMIAL -> a > 0 ? (1 - y) - sigmoid(-a) : sigmoid(a) - y;
      case SQUARED, HUBER, SQUARED_HINGE -> loss.scale() * loss.interval().nearest(a - y, y);
      case ABSOLUTE, QUANTILE, HINGE, MAX -> end(loss.interval(), a - y, y);
    };
  }

  /** Does for this what {@link RowLoss#evaluate} does for the loss, which is not the max loss. */
  public static void evaluate(RowLoss loss, Tile tile, double width) {
    tile.value = 0;
    tile.exact = 0;
    tile.cut = 0;
    tile.curvedRows = 0;
    Interval interval = loss.interval();
    for (int i = 0; i < tile.size; i++) {
      if (tile.weight[i] == 0) {
        tile.derivative[i] = 0;
      } else if (loss.kind() == Kind.POISSON) {
        addPoisson(tile, i);
      } else if (loss.isExponential()) {
        addLogistic(tile, i);
      } else if (loss.isSmooth()) {
        addQuadratic(interval, loss.scale(), tile, i);
      } else {
        addLinear(interval, width, tile, i);
      }
    }
    if (loss.isSmooth()) {
      tile.exact = tile.value;
      tile.cut = tile.value;
    }
  }

  private static void addPoisson(Tile tile, int i) {
    double t = tile.increment[i];
    double mean = Math.exp(tile.anchor[i]);
    double rise = t < 1 ? mean * Math.expm1(t) : Math.exp(tile.prediction[i]) - mean;
    tile.derivative[i] = tile.weight[i] * rise;
    tile.value += tile.weight[i] * (Math.abs(t) < SHORT ? mean * curvedPart(t) : rise - mean * t);
    tile.curvedRows++;
  }

  /** The label adds only a linear term. By symmetry the anchor is taken to be negative. */
  private static void addLogistic(Tile tile, int i) {
    double sign = tile.anchor[i] > 0 ? -1 : 1;
    double a = sign * tile.anchor[i];
    double t = sign * tile.increment[i];
    double chance = sigmoid(a);
    double rise;
    double distance;
    if (t < 1) {
      double growth = chance * Math.expm1(t);
      rise = (1 - chance) * growth / (1 + growth);
      distance = Math.log1p(growth) - chance * t;
    } else {
      rise = sigmoid(a + t) - chance;
      distance = softplus(a + t) - softplus(a) - chance * t;
    }
    tile.derivative[i] = tile.weight[i] * sign * rise;
    tile.value += tile.weight[i] * distance;
    tile.curvedRows++;
  }

  private static void addQuadratic(Interval interval, double scale, Tile tile, int i) {
    double t = tile.increment[i];
    double before = tile.anchor[i] - tile.target[i];
    double z = before + t;
    double old = interval.nearest(before, tile.target[i]);
    double u = interval.nearest(z, tile.target[i]);
    double rise = old == before && u == z ? t : u - old;
    tile.derivative[i] = tile.weight[i] * scale * rise;
    tile.value += tile.derivative[i] * ((z - u) + rise / 2);
    tile.curvedRows += u == z ? 1 : 0;
  }

  private static void addLinear(Interval interval, double width, Tile tile, int i) {
    double y = tile.target[i];
    double before = tile.anchor[i] - y;
    double z = before + tile.increment[i];
    double old = end(interval, before, y);
    double center = tile.multiplier[i];
    double free = center + z / width;
    double u = interval.nearest(free, y);
    double weight = tile.weight[i];
    tile.multiplier[i] = u;
    tile.derivative[i] = weight * (u - old);
    tile.cut += weight * (u - old) * z;
    tile.value += weight * ((u - old) * z - width / 2 * (u - center) * (u - center));
    tile.exact += weight * (end(interval, z, y) - old) * z;
    tile.curvedRows += u == free ? 1 : 0;
  }

  private static double end(Interval interval, double residual, double target) {
    return residual > 0 ? interval.upperAt(target) : interval.lowerAt(target);
  }

  private static double curvedPart(double t) {
    return t * t / 2 * (1 + t / 3 * (1 + t / 4));
  }

  private static double sigmoid(double score) {
    return 1 / (1 + Math.exp(-score));
  }

  private static double softplus(double score) {
    return Math.max(score, 0) + Math.log1p(Math.exp(-Math.abs(score)));
  }
}
