package dev.osga.internal.difference;

import dev.osga.Domain;
import dev.osga.Objective;
import dev.osga.spi.Region;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A function of which only values are known, with a gradient from finite differences. */
public final class DifferencedObjective implements Objective {
  private static final class Bounds {
    final double[] lower;
    final double[] upper;

    Bounds(Region region) {
      lower = IntStream.range(0, region.dimension()).mapToDouble(region::lower).toArray();
      upper = IntStream.range(0, region.dimension()).mapToDouble(region::upper).toArray();
    }
  }

  private final ToDoubleFunction<double[]> function;
  private final Domain domain;

  /** Those of the last dimension, since a region may be dear to make. */
  private volatile @Nullable Bounds lastBounds;

  public DifferencedObjective(ToDoubleFunction<double[]> function, Domain domain) {
    this.function = function;
    this.domain = domain;
  }

  @Override
  public double evaluate(double[] x, double[] subgradient) {
    double value = function.applyAsDouble(x);
    if (Double.isFinite(value)) {
      Bounds bounds = boundsIn(x.length);
      double[] probe = x.clone();
      for (int i = 0; i < x.length; i++) {
        subgradient[i] = partial(probe, i, value, bounds);
      }
    }
    return value;
  }

  private double partial(double[] probe, int i, double value, Bounds bounds) {
    double at = probe[i];
    DoubleUnaryOperator alongAxis =
        entry -> {
          probe[i] = entry;
          return function.applyAsDouble(probe);
        };
    double slope = new Derivative(alongAxis, at, value, bounds.lower[i], bounds.upper[i]).find();
    probe[i] = at;
    return slope;
  }

  private Bounds boundsIn(int dimension) {
    Bounds bounds = lastBounds;
    if (bounds == null || bounds.lower.length != dimension) {
      bounds = new Bounds(domain.region(dimension));
      lastBounds = bounds;
    }
    return bounds;
  }

  @Override
  public double value(double[] x, double[] scratch) {
    return function.applyAsDouble(x);
  }

  @Override
  public boolean hasExactSubgradients() {
    return false;
  }
}
