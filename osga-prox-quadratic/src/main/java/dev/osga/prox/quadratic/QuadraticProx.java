package dev.osga.prox.quadratic;

import dev.osga.spi.ProxFunction;
import dev.osga.spi.VectorMath;
import java.util.function.BiConsumer;

/** {@code Q(z) = q0 + <B (z - c), z - c> / 2} on R^n. */
final class QuadraticProx extends ProxFunction {
  private final BiConsumer<double[], double[]> apply;
  private final BiConsumer<double[], double[]> solve;
  private final double[] input;
  private final double[] image;

  QuadraticProx(
      double[] center,
      double q0,
      BiConsumer<double[], double[]> apply,
      BiConsumer<double[], double[]> solve) {
    super(center, q0);
    this.apply = apply;
    this.solve = solve;
    input = new double[center.length];
    image = new double[center.length];
  }

  @Override
  public double value(double[] z) {
    gradient(z, image);
    return q0() + 0.5 * VectorMath.dot(input, image);
  }

  @Override
  public void gradient(double[] z, double[] gradient) {
    double[] center = center();
    for (int i = 0; i < z.length; i++) {
      input[i] = z[i] - center[i];
    }
    apply.accept(input, gradient);
  }

  @Override
  public double norm(double[] v) {
    return map(apply, v) * rootOfForm();
  }

  @Override
  public void minimize(double[] h, double e, double[] u) {
    step(map(solve, h) / e, u);
  }

  @Override
  public double solve(double gamma, double[] h, double[] u) {
    double unit = map(solve, h);
    double e = quadraticFactor(gamma, unit * rootOfForm());
    step(e > 0 && unit > 0 ? unit / e : 0, u);
    return e;
  }

  /** Maps v in a unit near its length, so that no square overflows, and returns the unit. */
  private double map(BiConsumer<double[], double[]> map, double[] v) {
    double length = VectorMath.norm(v, 0, v.length);
    int exponent = Math.max(Math.getExponent(length), Double.MIN_EXPONENT);
    double inverse = Math.scalb(1.0, -exponent);
    for (int i = 0; i < v.length; i++) {
      input[i] = v[i] * inverse;
    }
    map.accept(input, image);
    double form = VectorMath.dot(input, image);
    if (length > 0 && Double.isFinite(length) && !(form > 0)) {
      throw new IllegalArgumentException(
          "the preconditioner must be positive definite, but it or its inverse gave <Bv, v> = "
              + form
              + " for a v that is not 0");
    }
    return length == 0 ? 0 : Math.scalb(1.0, exponent);
  }

  private double rootOfForm() {
    return Math.sqrt(VectorMath.dot(input, image));
  }

  private void step(double length, double[] u) {
    double[] center = center();
    for (int i = 0; i < u.length; i++) {
      u[i] = center[i] - length * image[i];
    }
  }
}
