package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Tile;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The smoothed loss at one point, in a form that each row can evaluate by itself. A kinked loss
 * {@code max_u u z} is smoothed by subtracting {@code width (u - multiplier)^2 / 2} inside the
 * maximum, as in the method of multipliers (Rockafellar, Mathematics of Operations Research 1,
 * 1976).
 *
 * @param anchored whether the loss is less its tangent at the format's anchor
 * @param ball for the max loss, the threshold that couples the rows
 */
public record Smoothing(
    RowLoss loss, double width, boolean anchored, @Nullable L1BallThreshold ball)
    implements Serializable {
  /** Returns the smoothing at the point. Only the max loss needs passes over the rows for it. */
  public static Smoothing at(Shards shards, RowFormat format, Point point, double width) {
    if (format.loss().kind() != RowLoss.Kind.MAX) {
      return new Smoothing(format.loss(), width, format.anchor() != null, null);
    }
    double largest = shards.reduce(new ResidualPass(format, point))[ResidualPass.LARGEST_RESIDUAL];
    L1BallThreshold ball =
        L1BallThreshold.find(largest, width, trial -> shards.reduce(excess(format, point, trial)));
    return new Smoothing(format.loss(), width, false, ball);
  }

  /** Sets the tile's sums, derivatives and multipliers; for the max loss, not its exact value. */
  public void evaluate(Tile tile) {
    if (anchored) {
      BregmanLoss.evaluate(loss, tile, width);
      return;
    } else if (ball == null) {
      loss.evaluate(Kernels.best(), tile, width);
      return;
    }
    double cut = 0;
    double moved = 0;
    int active = 0;
    for (int i = 0; i < tile.size; i++) {
      double z = tile.prediction[i] - tile.target[i];
      double u = ball.multiplier(tile.multiplier[i], z);
      cut += u * z;
      moved += (u - tile.multiplier[i]) * (u - tile.multiplier[i]);
      active += u != 0 ? 1 : 0;
      tile.multiplier[i] = u;
      tile.derivative[i] = u;
    }
    tile.value = cut - 0.5 * width * moved;
    tile.exact = 0;
    tile.cut = cut;
    tile.curvedRows = active;
  }

  /** Returns the pass for the Hessian, with the barrier's curvature on the straight rows. */
  public HessianPass hessian(RowFormat format, Point point, Barrier barrier) {
    return new HessianPass(
        format, point, tile -> curvatures(tile, barrier), ball != null && ball.binds());
  }

  private void curvatures(Tile tile, Barrier barrier) {
    if (ball == null) {
      loss.curvatures(tile, width, barrier);
      return;
    }
    for (int i = 0; i < tile.size; i++) {
      double z = tile.prediction[i] - tile.target[i];
      double distance = ball.binds() ? -width * ball.excess(tile.multiplier[i], z) : 0;
      tile.derivative[i] = tile.weight[i] > 0 ? barrier.curvature(1 / width, distance) : 0;
      tile.multiplier[i] = ball.sign(tile.multiplier[i], z);
    }
  }

  private static Pass excess(RowFormat format, Point point, L1BallThreshold ball) {
    return new TilePass(
        format,
        point,
        2,
        (block, tile, sums) -> {
          for (int i = 0; i < tile.size; i++) {
            ball.addExcess(tile.multiplier[i], tile.prediction[i] - tile.target[i], sums);
          }
        });
  }
}
