package dev.osga.models.fitting.shortcuts;

import dev.osga.models.fitting.rows.GradientPass;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Kernels.Interval;
import dev.osga.models.kernel.Tile;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the rows that could reach their kink while the point stays within a radius of an
 * anchor. The others keep their multipliers there at any width, and add up to one affine function.
 */
final class WorkingSet {
  /** The largest share of the rows that is worth copying. */
  private static final double MOST = 0.5;

  /** Keeps a skipped row clear of its kink whatever the rounding. */
  private static final double MARGIN = 1.01;

  final ScreenedShards rows;
  private final int[] origins;
  private final Selection selection;

  /** The skipped rows' losses, in the form that {@link GradientPass#addAffine} takes. */
  private final double[] affine;

  private boolean multipliersMoved;

  private WorkingSet(LocalShards all, Selection selection, double[] affine, int[] origins) {
    this.selection = selection;
    this.affine = affine;
    this.origins = origins;
    LocalShards copy = all.select(origins, selection.format.columns());
    this.rows = new ScreenedShards(copy, selection.bound, selection.anchor);
  }

  /** Returns the set of this radius, or null if too many rows would be in it. */
  static @Nullable WorkingSet about(
      LocalShards all, RowFormat format, Point anchor, double radius, ScoreBound bound) {
    Selection selection = new Selection(format, anchor, radius, bound, new boolean[all.rows()]);
    double[] affine = all.reduce(selection).clone();
    int[] origins = selection.positions();
    boolean pays = origins.length > 0 && origins.length <= MOST * all.rows();
    return pays ? new WorkingSet(all, selection, affine, origins) : null;
  }

  /** Returns whether the set answers for every point within this distance of the given one. */
  boolean covers(Point point, double distance) {
    return selection.bound.distance(point, selection.anchor) + distance <= selection.radius;
  }

  /** Returns the sums over all rows, at a point that the set covers. */
  double[] evaluate(GradientPass pass) {
    multipliersMoved |= pass.movesMultipliers();
    double[] sums = rows.reduce(pass);
    GradientPass.addAffine(sums, affine, selection.anchor, pass.point());
    return sums;
  }

  /** Copies the multipliers back to the rows they came from. */
  void returnMultipliers(LocalShards all) {
    if (multipliersMoved) {
      all.takeMultipliers(origins, rows.whole());
      multipliersMoved = false;
    }
  }

  /** Returns how far a row's score can move before its multiplier does. */
  private static double slack(Interval interval, Tile tile, int i) {
    double z = tile.prediction[i] - tile.target[i];
    double lower = interval.lowerAt(tile.target[i]);
    double upper = interval.upperAt(tile.target[i]);
    double u = tile.multiplier[i];
    // The side of the kink is a toss-up, so only the rare rows between the ends take a branch.
    double side = Math.copySign(1, u - 0.5 * (lower + upper));
    return Math.min(u - lower, upper - u) == 0 ? Math.max(0, side * z) : 0;
  }

  /** Marks the rows to keep, and sums the affine function of the others. For this JVM only. */
  @SuppressWarnings({"serial", "ArrayRecordComponent"}) // It is neither sent nor compared.
  private record Selection(
      RowFormat format, Point anchor, double radius, ScoreBound bound, boolean[] kept)
      implements Pass {
    @Override
    public int length() {
      return Kernels.padded(format.columns()) + 2;
    }

    @Override
    public void add(Shard shard, double[] sums) {
      shard.sweep(format, anchor, (block, row, tile) -> add(block, shard.first + row, tile, sums));
    }

    int[] positions() {
      int count = 0;
      for (boolean row : kept) {
        count += row ? 1 : 0;
      }
      int[] positions = new int[count];
      for (int i = 0, next = 0; next < count; i++) {
        positions[next] = i;
        next += kept[i] ? 1 : 0;
      }
      return positions;
    }

    private void add(Block block, int first, Tile tile, double[] sums) {
      Interval interval = format.loss().interval();
      bound.squaredNorms(block, tile);
      double perReach = 1 / (MARGIN * radius);
      double value = 0;
      for (int i = 0; i < tile.size; i++) {
        double slack = slack(interval, tile, i) * perReach;
        boolean far = slack * slack > 1 + tile.derivative[i];
        kept[first + i] = !far && tile.weight[i] > 0;
        tile.derivative[i] = far ? tile.weight[i] * tile.multiplier[i] : 0;
        value += tile.derivative[i] * (tile.prediction[i] - tile.target[i]);
      }
      block.accumulate(Kernels.best(), format.center(), tile, sums);
      sums[length() - 2] += tile.sumOfDerivatives();
      sums[length() - 1] += value;
    }
  }
}
