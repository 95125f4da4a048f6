package dev.osga.constraints;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.spi.VectorMath;
import java.util.Arrays;

/** Small functions and shorthands for the tests. */
final class Functions {
  static final double NONE = Double.POSITIVE_INFINITY;

  private Functions() {}

  static double[] vector(double... entries) {
    return entries;
  }

  static Objective linear(double... slope) {
    return (x, gradient) -> {
      System.arraycopy(slope, 0, gradient, 0, slope.length);
      return VectorMath.dot(slope, x);
    };
  }

  static Objective squaredDistance(double... center) {
    return (x, gradient) -> {
      Arrays.setAll(gradient, j -> 2 * (x[j] - center[j]));
      return VectorMath.dot(gradient, gradient) / 4;
    };
  }

  static Objective l1Distance(double... center) {
    return (x, gradient) -> {
      double sum = 0;
      for (int j = 0; j < x.length; j++) {
        gradient[j] = Math.signum(x[j] - center[j]);
        sum += Math.abs(x[j] - center[j]);
      }
      return sum;
    };
  }

  /** Hides whatever structure a function declares. */
  static Objective blackBox(Objective f) {
    return (x, gradient) -> f.evaluate(x, gradient);
  }

  static Constrained solver(Osga.Builder options, Constraint... constraints) {
    Constrained.Builder builder = Constrained.builder(options);
    Arrays.stream(constraints).forEach(builder::subjectTo);
    return builder.build();
  }

  static Constrained solver(Constraint... constraints) {
    return solver(Osga.builder(), constraints);
  }
}
