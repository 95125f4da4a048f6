package dev.osga.examples;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.Random;

/** Recovers the 5 nonzero entries of a signal of length 400 from 100 noisy random measurements. */
public final class SparseRecovery {
  static final int LENGTH = 400;
  static final int MEASUREMENTS = 100;

  private SparseRecovery() {}

  static double[] signal() {
    double[] signal = new double[LENGTH];
    signal[7] = 1.5;
    signal[60] = -2;
    signal[199] = 1;
    signal[250] = 3;
    signal[391] = -1;
    return signal;
  }

  static Result solve() {
    Random random = new Random(1);
    double[] signal = signal();
    double[][] a = new double[MEASUREMENTS][LENGTH];
    double[] b = new double[MEASUREMENTS];
    for (int i = 0; i < MEASUREMENTS; i++) {
      Arrays.setAll(a[i], j -> random.nextGaussian());
      b[i] = VectorMath.dot(a[i], signal) + 0.01 * random.nextGaussian();
    }
    Objective misfit =
        (x, gradient) -> {
          double sum = 0;
          for (int i = 0; i < MEASUREMENTS; i++) {
            double residual = VectorMath.dot(a[i], x) - b[i];
            sum += residual * residual / 2;
            for (int j = 0; j < LENGTH; j++) {
              gradient[j] += residual * a[i][j];
            }
          }
          return sum;
        };
    // As a Penalty the l1 norm is handled exactly, so the other entries are exactly 0.
    return Osga.builder().build().minimize(Penalty.l1(1).addTo(misfit), new double[LENGTH]);
  }

  public static void main(String[] args) {
    Result result = solve();
    System.out.println(result.summary());
    double[] x = result.point();
    for (int j = 0; j < LENGTH; j++) {
      if (x[j] != 0) {
        System.out.printf("x[%d] = %.3f%n", j, x[j]);
      }
    }
  }
}
