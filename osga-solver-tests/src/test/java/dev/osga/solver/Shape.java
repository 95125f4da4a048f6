package dev.osga.solver;

import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.norm;
import static dev.osga.solver.Numbers.vector;

import dev.osga.Objective;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;

/** Families of convex functions with the minimum 0 at the origin. */
enum Shape {
  LINEAR(0),
  QUADRATIC(1),
  LOGISTIC(0.25),
  HUBER(1),
  /** Flat at the bottom. */
  QUARTIC(Double.POSITIVE_INFINITY),
  /** Overflows far out. */
  EXPONENTIAL(Double.POSITIVE_INFINITY),
  /** A sum of absolute values, of which about half are at their kink. */
  ABSOLUTE(Double.NaN),
  /** The largest absolute value. */
  MAXIMUM(Double.NaN),
  EUCLIDEAN_NORM(Double.NaN),
  /** Sharp in some directions and smooth in the others. */
  MAX_OF_QUADRATICS(Double.NaN);

  /** The Lipschitz constant of the gradient; NaN if there are kinks. */
  final double curvature;

  Shape(double curvature) {
    this.curvature = curvature;
  }

  static Shape[] smooth() {
    return Arrays.stream(values()).filter(Shape::isSmooth).toArray(Shape[]::new);
  }

  static Shape[] nonsmooth() {
    return Arrays.stream(values()).filter(shape -> !shape.isSmooth()).toArray(Shape[]::new);
  }

  boolean isSmooth() {
    return !Double.isNaN(curvature);
  }

  /** Returns a random member of the family in m variables. */
  Objective draw(int m, SplittableRandom random) {
    double[] noise = vector(m, i -> random.nextDouble(-0.9, 0.9));
    return switch (this) {
      case LINEAR -> (t, g) -> 0;
      case QUADRATIC -> sum(noise, (t, c) -> t * t / 2, (t, c) -> t);
      case LOGISTIC ->
          sum(
              vector(m, i -> (1 + noise[i]) / 2),
              (t, p) -> t > 30 ? Math.log(p + (1 - p) * Math.exp(-t)) + (1 - p) * t : tilted(t, p),
              (t, p) -> p / (p + (1 - p) * Math.exp(-t)) - p);
      case HUBER ->
          sum(
              noise,
              (t, c) -> Math.abs(t) <= 0.1 ? t * t / 2 : 0.1 * (Math.abs(t) - 0.05),
              (t, c) -> Math.max(-0.1, Math.min(0.1, t)));
      case QUARTIC -> sum(noise, (t, c) -> t * t * t * t / 4, (t, c) -> t * t * t);
      case EXPONENTIAL -> sum(noise, (t, c) -> Math.expm1(t) - t, (t, c) -> Math.expm1(t));
      case ABSOLUTE -> sum(noise, Shape::absolute, Shape::absoluteSlope);
      case MAXIMUM -> Shape::maximum;
      case EUCLIDEAN_NORM -> Shape::euclideanNorm;
      case MAX_OF_QUADRATICS -> Shape::maxOfQuadratics;
    };
  }

  private static Objective sum(double[] c, DoubleBinaryOperator value, DoubleBinaryOperator slope) {
    return (t, g) -> {
      double sum = 0;
      for (int i = 0; i < t.length; i++) {
        sum += value.applyAsDouble(t[i], c[i]);
        g[i] = slope.applyAsDouble(t[i], c[i]);
      }
      return sum;
    };
  }

  private static double tilted(double t, double p) {
    return Math.log1p(p * Math.expm1(t)) - p * t;
  }

  private static double absolute(double t, double c) {
    return Math.abs(c) > 0.45 ? Math.max(0, Math.signum(c) * (t - c / 4)) : Math.abs(t) + 2 * c * t;
  }

  private static double absoluteSlope(double t, double c) {
    if (Math.abs(c) > 0.45) {
      return absolute(t, c) > 0 ? Math.signum(c) : 0;
    }
    return Math.copySign(1, t) + 2 * c;
  }

  private static double maximum(double[] t, double[] g) {
    int top = 0;
    for (int i = 1; i < t.length; i++) {
      top = Math.abs(t[i]) > Math.abs(t[top]) ? i : top;
    }
    g[top] = Math.copySign(1, t[top]);
    return Math.abs(t[top]);
  }

  private static double euclideanNorm(double[] t, double[] g) {
    double norm = norm(t);
    for (int i = 0; norm > 0 && i < t.length; i++) {
      g[i] = t[i] / norm;
    }
    return norm;
  }

  private static double maxOfQuadratics(double[] t, double[] g) {
    double[] sharp = new double[(t.length + 3) / 4];
    double value = maximum(Arrays.copyOf(t, sharp.length), sharp) + dot(t, t) / 2;
    Arrays.setAll(g, i -> t[i] + (i < sharp.length ? sharp[i] : 0));
    return value;
  }
}
