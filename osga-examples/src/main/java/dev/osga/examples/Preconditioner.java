package dev.osga.examples;

import dev.osga.Domain;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.prox.quadratic.Quadratic;
import java.util.Arrays;

/**
 * Finds the shape of a loaded string on a stiffening bed, with and without a preconditioner B. The
 * energy is {@code <B x, x> / 2 + sum cosh(x_i) h^2 - load * sum x_i h^2}, where B takes second
 * differences. B is never stored: one function applies it and one inverts it.
 */
public final class Preconditioner {
  static final int POINTS = 1000;
  static final double LOAD = 20;
  static final double SPACING = 1.0 / (POINTS + 1);

  private Preconditioner() {}

  static void apply(double[] v, double[] out) {
    int last = v.length - 1;
    Arrays.setAll(out, i -> 2 * v[i] - (i > 0 ? v[i - 1] : 0) - (i < last ? v[i + 1] : 0));
  }

  /** Gaussian elimination, whose pivots here are {@code (i + 2) / (i + 1)}. */
  static void invert(double[] v, double[] out) {
    double carried = 0;
    for (int i = 0; i < v.length; i++) {
      carried = (v[i] + carried) * (i + 1) / (i + 2);
      out[i] = carried;
    }
    for (int i = v.length - 2; i >= 0; i--) {
      out[i] += out[i + 1] * (i + 1) / (i + 2);
    }
  }

  static Result solve(Domain domain) {
    Objective energy =
        (x, gradient) -> {
          apply(x, gradient);
          double sum = 0;
          for (int i = 0; i < x.length; i++) {
            sum += x[i] * gradient[i] / 2 + (Math.cosh(x[i]) - LOAD * x[i]) * SPACING * SPACING;
            gradient[i] += (Math.sinh(x[i]) - LOAD) * SPACING * SPACING;
          }
          return sum;
        };
    return Osga.builder().domain(domain).build().minimize(energy, new double[POINTS]);
  }

  public static void main(String[] args) {
    System.out.println("Without a preconditioner:");
    System.out.println(solve(Quadratic.identity()).summary());
    System.out.println("With it:");
    System.out.println(
        solve(Quadratic.of(Preconditioner::apply, Preconditioner::invert)).summary());
  }
}
