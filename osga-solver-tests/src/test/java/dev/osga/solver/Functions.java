package dev.osga.solver;

import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.times;

import dev.osga.Objective;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Small objectives that many tests use. */
final class Functions {
  private Functions() {}

  /** Returns {@code minimum + sum (i + 1)^2 (x_i - 1)^2 / 2}, in any dimension. */
  static Objective bowl(double minimum) {
    return (x, g) -> {
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        g[i] = (i + 1.0) * (i + 1.0) * (x[i] - 1);
        sum += g[i] * (x[i] - 1) / 2;
      }
      return minimum + sum;
    };
  }

  /** Returns {@code minimum + sum (i + 1) |x_i - 1|}, in any dimension. */
  static Objective funnel(double minimum) {
    return (x, g) -> {
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        g[i] = (i + 1) * Math.signum(x[i] - 1);
        sum += g[i] * (x[i] - 1);
      }
      return minimum + sum;
    };
  }

  static Objective linear(double... slope) {
    return (x, g) -> {
      System.arraycopy(slope, 0, g, 0, g.length);
      return dot(slope, x);
    };
  }

  /** Returns the sum of a function of one variable over the coordinates. */
  static Objective separable(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
    return (x, g) -> {
      Arrays.setAll(g, i -> slope.applyAsDouble(x[i]));
      return Arrays.stream(x).map(value).reduce(0, Double::sum);
    };
  }

  /** Returns the sum over the rows of a loss of {@code <row, x> - target}. */
  static Objective regression(
      double[][] rows, double[] targets, DoubleUnaryOperator loss, DoubleUnaryOperator slope) {
    return (x, g) -> {
      double sum = 0;
      for (int row = 0; row < rows.length; row++) {
        double residual = dot(rows[row], x) - targets[row];
        sum += loss.applyAsDouble(residual);
        double pull = slope.applyAsDouble(residual);
        for (int i = 0; i < x.length; i++) {
          g[i] += pull * rows[row][i];
        }
      }
      return sum;
    };
  }

  static Objective leastSquares(double[][] rows, double[] targets) {
    return regression(rows, targets, r -> r * r / 2, r -> r);
  }

  /** Returns {@code valueUnit * f(x / pointUnit)}. */
  static Objective inUnits(Objective f, double valueUnit, double pointUnit) {
    return (x, g) -> {
      double value = f.evaluate(times(1 / pointUnit, x), g);
      Arrays.setAll(g, i -> g[i] * valueUnit / pointUnit);
      return valueUnit * value;
    };
  }
}
