package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Center;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How every pass of one problem reads the rows.
 *
 * @param targetShift subtracted from each target; for a classifier the larger label
 * @param weightScale the reciprocal of the total weight
 * @param addsOffsets whether the rows' offsets are added to their scores. A loss of the residual
 *     takes them from its targets instead.
 * @param anchor if given, points are measured from it, and the loss is a {@link BregmanLoss}
 */
public record RowFormat(
    RowLoss loss,
    int columns,
    Center center,
    double targetShift,
    double weightScale,
    boolean addsOffsets,
    @Nullable Point anchor)
    implements Serializable {
  public RowFormat(
      RowLoss loss, int columns, Center center, double targetShift, double weightScale) {
    this(loss, columns, center, targetShift, weightScale, !loss.isOfResidual(), null);
  }

  /** Returns the format in which a point is a direction, whose scores have no offsets. */
  public RowFormat ofDirections() {
    return new RowFormat(loss, columns, center, targetShift, weightScale, false, null);
  }

  /** Returns this format with an anchor, which must stay where it is. */
  public RowFormat about(Point point) {
    return new RowFormat(loss, columns, center, targetShift, weightScale, addsOffsets, point);
  }
}
