package dev.osga.models.fitting.proof;

import dev.osga.models.fitting.problem.HessianCost;
import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.fitting.rows.Smoothing;
import dev.osga.models.kernel.Center;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Panel;
import dev.osga.models.kernel.Tile;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pass that sums the matrix {@code M = sum_i m_i x_i x_i^T} of a {@link DualCorrection}. The
 * sums are a {@link Panel}'s square, followed by the scalars named here.
 *
 * @param columns the rising columns of x
 * @param smoothing gives each row's dual variable, or null for {@code m_i = w_i}
 * @param radius the largest norm of a correction that the rows must have room for
 * @param stretches whether a dual variable's room is its own size, which may take it out of range
 * @param stride one row in this many takes part
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes the array.
record CorrectionPass(
    RowFormat format,
    Point point,
    int[] columns,
    @Nullable Smoothing smoothing,
    double radius,
    boolean stretches,
    int stride)
    implements Pass {
  /** The weighted squares of the sizes of the terms in the rows' derivatives. */
  static final int SLOPE_SQUARES = 0;

  /** The sum of m times the squared residual. */
  static final int RESIDUAL_SQUARES = 1;

  /** The largest {@code m_i / w_i}. */
  static final int LARGEST_CURVATURE = 2;

  private static final int SCALARS = 3;

  /** Returns the pass with {@code m_i = w_i}. */
  static CorrectionPass ofWeights(RowFormat format, Point point, int[] columns) {
    return new CorrectionPass(format, point, columns, null, 1, false, 1);
  }

  /** Returns these columns or, if copying them would cost more than reading all, all columns. */
  static int[] columnsToRead(RowFormat format, int[] wanted) {
    int all = format.columns();
    return 2 * wanted.length >= all && HessianCost.isOffered(all)
        ? IntStream.range(0, all).toArray()
        : wanted;
  }

  /** Returns where the scalars begin. */
  int scalars() {
    return Panel.order(columns.length) * Panel.order(columns.length);
  }

  @Override
  public int length() {
    return scalars() + SCALARS;
  }

  @Override
  public void add(Shard shard, double[] sums) {
    Panel panel = new Panel(Kernels.best(), columns.length, sums);
    Center center = format.center().select(columns);
    boolean all = columns.length == format.columns();
    shard.sweep(
        format,
        point,
        (block, row, tile) -> {
          weigh(tile, sums);
          for (int i = 0; stride > 1 && i < tile.size; i++) {
            tile.derivative[i] = (row + i) % stride == 0 ? tile.derivative[i] : 0;
          }
          (all ? block : block.select(columns)).addOuterProducts(center, tile, panel);
        });
    panel.flush();
  }

  @Override
  public int maxima() {
    return 1;
  }

  /** Sets the tile's derivatives to the m of its rows. */
  private void weigh(Tile tile, double[] sums) {
    if (smoothing == null) {
      System.arraycopy(tile.weight, 0, tile.derivative, 0, tile.size);
      return;
    }
    RowLoss loss = format.loss();
    if (loss.isSmooth()) {
      loss.curvatures(tile, smoothing.width());
    } else {
      smoothing.evaluate(tile);
    }
    Kernels.Interval interval = loss.interval();
    double scale = loss.scale();
    int scalars = scalars();
    for (int i = 0; i < tile.size; i++) {
      double weight = tile.weight[i];
      if (weight == 0) {
        tile.derivative[i] = 0;
        continue;
      }
      double z = tile.prediction[i] - tile.target[i];
      double curvature = loss.isSmooth() ? tile.derivative[i] : Double.POSITIVE_INFINITY;
      double room;
      double slope;
      if (loss.isExponential()) {
        // Within half of this the conjugate's curvature at most doubles.
        room = curvature / 2;
        slope = loss.kind() == Kind.POISSON ? curvature / weight + tile.target[i] : 1;
      } else {
        double lower = interval.lowerAt(tile.target[i]);
        double upper = interval.upperAt(tile.target[i]);
        double u = loss.isSmooth() ? interval.nearest(z, tile.target[i]) : tile.multiplier[i];
        room = weight * scale * (stretches ? Math.abs(u) : Math.min(u - lower, upper - u));
        slope = scale * u;
      }
      double m = Math.min(curvature, (room / radius) * (room / radius));
      tile.derivative[i] = m;
      sums[scalars + SLOPE_SQUARES] += weight * slope * slope;
      if (m > 0) {
        sums[scalars + RESIDUAL_SQUARES] += m * z * z;
        sums[scalars + LARGEST_CURVATURE] = Math.max(sums[scalars + LARGEST_CURVATURE], m / weight);
      }
    }
  }
}
