package dev.osga.benchmarks.problem;

import java.util.Random;
import java.util.stream.IntStream;

/** The reference for the hinge loss with a ridge: coordinate ascent on the dual problem. */
public final class DualAscent {
  private static final double GAP = 3e-9;
  private static final int MAX_ROUNDS = 100_000;

  private final Rows rows;
  private final double[] labels;
  private final double scale;
  private final double[] shares;
  private final double[] w;
  private final Random random = new Random(0);

  private DualAscent(Regression model) {
    rows = model.data().rows();
    labels = model.data().targets();
    scale = 1 / (model.l2() * rows.count());
    shares = new double[rows.count()];
    w = new double[rows.columns()];
  }

  /** Returns a dual value that a primal value confirms to a relative 3e-9. */
  public static double minimum(Regression model) {
    DualAscent dual = new DualAscent(model);
    Problem problem = model.problem();
    int m = dual.shares.length;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      dual.sweep(IntStream.range(0, m).toArray());
      int[] free =
          IntStream.range(0, m).filter(i -> dual.shares[i] > 0 && dual.shares[i] < 1).toArray();
      for (int i = 0; i < 10 * m / (free.length + 1); i++) {
        dual.sweep(free);
      }
      double lower = Points.l1Norm(dual.shares) / m - model.l2() / 2 * Points.dot(dual.w, dual.w);
      if (problem.score(dual.w) - lower <= GAP * lower) {
        return lower;
      }
    }
    throw new IllegalStateException("the reference method did not converge");
  }

  private void sweep(int[] order) {
    for (int k = 0; k < order.length; k++) {
      int drawn = k + random.nextInt(order.length - k);
      int i = order[drawn];
      order[drawn] = order[k];
      order[k] = i;
      double curvature = scale * Points.dot(rows.entries(i), rows.entries(i));
      double share =
          Math.max(0, Math.min(1, shares[i] + (1 - labels[i] * rows.dot(i, w)) / curvature));
      if (share != shares[i]) {
        rows.add(i, scale * labels[i] * (share - shares[i]), w);
        shares[i] = share;
      }
    }
  }
}
