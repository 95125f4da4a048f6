package dev.osga.internal.improver.bundle;

import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Scaling;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The step d from the centre c that minimises {@code <s, d> + l1(c + d) + |d|^2 / (2 t)} within the
 * bounds, in the scaled norm. Each coordinate is a piecewise linear function of its entry of s.
 */
final class ProximalStep {
  final double[] step;

  /** The inverse scaling where the step follows s, and 0 where a bound or a kink holds it. */
  final double[] mobility;

  /** Whether the step is linear in s, as there is neither a bound nor an l1 term. */
  final boolean isLinear;

  private final Geometry geometry;
  private final Scaling scaling;
  private final double[] least;
  private final double[] most;
  private final double[] lengths;
  private double[] center;

  ProximalStep(Geometry geometry, Scaling scaling) {
    this.geometry = geometry;
    this.scaling = scaling;
    int n = geometry.dimension;
    step = new double[n];
    mobility = new double[n];
    least = new double[n];
    most = new double[n];
    lengths = new double[n];
    center = step;
    isLinear =
        geometry.l1Weight == 0
            && IntStream.range(0, n)
                .allMatch(
                    i ->
                        Double.isInfinite(geometry.lower(i))
                            && Double.isInfinite(geometry.upper(i)));
  }

  void setCenter(double[] point, double t) {
    center = point;
    for (int i = 0; i < step.length; i++) {
      least[i] = geometry.lower(i) - point[i];
      most[i] = geometry.upper(i) - point[i];
      lengths[i] = t * scaling.inverse(i);
    }
  }

  /** Sets the step for s, and reports each coordinate before its mobility changes. */
  void follow(double[] s, IntConsumer changing) {
    for (int i = 0; i < step.length; i++) {
      double d = at(i, s[i]);
      step[i] = d;
      boolean held = d <= least[i] || d >= most[i] || (d == -center[i] && geometry.l1(i) > 0);
      if (held != (mobility[i] == 0)) {
        changing.accept(i);
      }
      mobility[i] = held ? 0 : scaling.inverse(i);
    }
  }

  /** Returns {@code <change, d(s + length * change) - d(s)>}, for the s last followed. */
  double response(double[] s, double length, double[] change) {
    double sum = 0;
    for (int i = 0; i < step.length; i++) {
      sum += change[i] * (at(i, s[i] + length * change[i]) - step[i]);
    }
    return sum;
  }

  private double at(int i, double slope) {
    double d = -lengths[i] * slope;
    if (geometry.l1Weight > 0) {
      double up = -lengths[i] * (slope + geometry.l1(i));
      double down = -lengths[i] * (slope - geometry.l1(i));
      d = up > -center[i] ? up : down < -center[i] ? down : -center[i];
    }
    return Math.max(least[i], Math.min(most[i], d));
  }

  /** Returns the subgradient of the l1 term along coordinate i that the step for s implies. */
  double l1Slope(int i, double s) {
    double weight = geometry.l1(i);
    double point = center[i] + step[i];
    return point != 0
        ? Math.copySign(weight, point)
        : Math.max(-weight, Math.min(weight, -step[i] / lengths[i] - s));
  }

  /** Returns by how much the step changes the l1 term. */
  double l1Change() {
    double change = 0;
    for (int i = 0; geometry.l1Weight > 0 && i < geometry.penalized; i++) {
      change += geometry.l1(i) * (Math.abs(center[i] + step[i]) - Math.abs(center[i]));
    }
    return change;
  }

  /** Writes c + d, exactly on the bounds that hold it. */
  void point(double[] z) {
    for (int i = 0; i < z.length; i++) {
      z[i] =
          step[i] <= least[i]
              ? geometry.lower(i)
              : step[i] >= most[i] ? geometry.upper(i) : geometry.clip(i, center[i] + step[i]);
    }
  }
}
