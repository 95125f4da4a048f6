package dev.osga.models.fitting.problem;

import dev.osga.internal.Vectors;
import dev.osga.models.fitting.rows.BregmanLoss;
import dev.osga.models.fitting.rows.GradientPass;
import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.Point;
import dev.osga.models.fitting.rows.RowFormat;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.fitting.rows.TilePass;
import dev.osga.models.kernel.Kernels;

/**
 * The tangent of the loss at an anchor, lowered by a constant. Added to the rows' {@link
 * BregmanLoss}, it gives the loss less that constant, free of the rounding of the loss's own size.
 */
public final class Tangent {
  private final double[] anchor;

  /** The tangent in the form that {@link GradientPass#addAffine} takes. */
  private final double[] affine;

  /** The anchor as the passes see it. */
  private final Point origin;

  private final double slopeSize;
  private final double dropped;
  private final double residualSize;

  /**
   * Finds the tangent in one pass.
   *
   * @param loss the loss at the anchor
   * @param height what the tangent is lowered to there
   * @param residualSize that of a typical row
   */
  Tangent(
      Shards shards,
      RowFormat anchored,
      double[] anchor,
      double loss,
      double height,
      double residualSize) {
    this.anchor = anchor.clone();
    this.dropped = loss - height;
    this.residualSize = residualSize;
    origin = new Point(anchored.columns());
    affine = shards.reduce(slopes(anchored, origin)).clone();
    slopeSize = Math.sqrt(affine[affine.length - 1]);
    affine[affine.length - 1] = height;
  }

  /** Returns the constant by which the loss is lowered. */
  public double dropped() {
    return dropped;
  }

  public double residualSize() {
    return residualSize;
  }

  /** Returns the root mean square of the rows' derivatives, which sets the tangent's rounding. */
  public double slopeSize() {
    return slopeSize;
  }

  /** Returns the anchor in the variables of the solver. */
  public double[] anchor() {
    return anchor.clone();
  }

  /** Returns x less the anchor. */
  public double[] step(double[] x) {
    return Vectors.difference(x, anchor);
  }

  /** Adds the tangent, at a point measured from the anchor, to a {@link GradientPass}'s sums. */
  public void addTo(double[] total, Point point) {
    GradientPass.addAffine(total, affine, origin, point);
  }

  /** Sums the padded gradient, the slope in the offset, and the squared slopes. */
  private static Pass slopes(RowFormat format, Point origin) {
    int scalars = GradientPass.scalars(format);
    return new TilePass(
        format,
        origin,
        scalars + 2,
        (block, tile, sums) -> {
          for (int i = 0; i < tile.size; i++) {
            double slope = tile.weight[i] > 0 ? BregmanLoss.slope(format.loss(), tile, i) : 0;
            tile.derivative[i] = tile.weight[i] * slope;
            sums[scalars + 1] += tile.derivative[i] * slope;
          }
          sums[scalars] += tile.sumOfDerivatives();
          block.accumulate(Kernels.best(), format.center(), tile, sums);
        });
  }
}
