package dev.osga.models.fitting;

import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Panel;

/**
 * The pass that gives the Hessian in the coefficients and the offset. The sums are a {@link
 * Panel}'s square, then for the max loss the signed sum of the active rows and their number.
 */
record Curvature(Frame frame, Point point, Smoothing smoothing) implements Pass {
  @Override
  public int length() {
    int order = Panel.order(frame.columns());
    return order * (order + 1) + 1;
  }

  @Override
  public void add(Shard shard, double[] sums) {
    int columns = frame.columns();
    int order = Panel.order(columns);
    Panel panel = new Panel(Kernels.best(), columns, sums);
    double[] signedSum = new double[order];
    BallCut ball = smoothing.ball();
    shard.sweep(
        frame,
        point,
        (block, row, tile) -> {
          smoothing.curvatures(tile);
          block.addOuterProducts(frame.center(), tile, panel);
          if (ball != null && ball.binds()) {
            for (int i = 0; i < tile.size; i++) {
              tile.derivative[i] = Math.signum(tile.multiplier[i]);
            }
            block.accumulate(Kernels.best(), frame.center(), tile, signedSum);
            sums[order * order + columns] += tile.sumOfDerivatives();
            sums[length() - 1] += tile.curvedRows;
          }
        });
    panel.flush();
    for (int j = 0; j < columns; j++) {
      sums[order * order + j] += signedSum[j];
    }
  }

  /** Returns the upper triangle as the rows of a square whose side is {@link Panel#order}. */
  double[] sum(Shards shards) {
    double[] sums = shards.reduce(this);
    double active = sums[length() - 1];
    if (active > 0) {
      // On the l1 sphere the multipliers cannot all grow together.
      int order = Panel.order(frame.columns());
      int signed = order * order;
      for (int i = 0; i <= frame.columns(); i++) {
        double factor = sums[signed + i] / active / smoothing.width();
        for (int j = i; j <= frame.columns(); j++) {
          sums[i * order + j] -= factor * sums[signed + j];
        }
      }
    }
    return sums;
  }
}
