package dev.osga.internal.improver.bundle;

import dev.osga.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/** Products with the slopes of many cuts. Four at a time share each load of the other vector. */
final class SlopeProducts {
  private SlopeProducts() {}

  /** Writes the inner product of v with each slope. */
  static void dots(List<Cut> cuts, double[] v, double[] products) {
    int k = 0;
    for (; k + 3 < cuts.size(); k += 4) {
      double[] a = cuts.get(k).slope;
      double[] b = cuts.get(k + 1).slope;
      double[] c = cuts.get(k + 2).slope;
      double[] d = cuts.get(k + 3).slope;
      double sumA = 0;
      double sumB = 0;
      double sumC = 0;
      double sumD = 0;
      for (int i = 0; i < v.length; i++) {
        sumA += a[i] * v[i];
        sumB += b[i] * v[i];
        sumC += c[i] * v[i];
        sumD += d[i] * v[i];
      }
      products[k] = sumA;
      products[k + 1] = sumB;
      products[k + 2] = sumC;
      products[k + 3] = sumD;
    }
    for (; k < cuts.size(); k++) {
      products[k] = Vectors.dot(cuts.get(k).slope, v);
    }
  }

  /** Writes the sum of the slopes, each times its factor. */
  static void combine(List<Cut> cuts, double[] factors, double[] sum) {
    Arrays.fill(sum, 0);
    int k = 0;
    for (; k + 1 < cuts.size(); k += 2) {
      addTwo(factors[k], cuts.get(k).slope, factors[k + 1], cuts.get(k + 1).slope, sum);
    }
    if (k < cuts.size()) {
      Vectors.add(factors[k], cuts.get(k).slope, sum);
    }
  }

  /** A longer loop body is more than the JIT compiler will vectorise. */
  private static void addTwo(double p, double[] a, double q, double[] b, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += p * a[i] + q * b[i];
    }
  }
}
