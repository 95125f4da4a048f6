package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Center;
import java.io.Serializable;

/**
 * How every pass of one problem reads the rows.
 *
 * @param targetShift subtracted from each target; for a classifier the larger label
 * @param weightScale the reciprocal of the total weight
 * @param addsOffsets whether the rows' offsets are added to their scores. A loss of the residual
 *     takes them from its targets instead.
 */
public record RowFormat(
    RowLoss loss,
    int columns,
    Center center,
    double targetShift,
    double weightScale,
    boolean addsOffsets)
    implements Serializable {
  public RowFormat(
      RowLoss loss, int columns, Center center, double targetShift, double weightScale) {
    this(loss, columns, center, targetShift, weightScale, !loss.isOfResidual());
  }

  /** Returns the format in which a point is a direction, whose scores have no offsets. */
  public RowFormat ofDirections() {
    return new RowFormat(loss, columns, center, targetShift, weightScale, false);
  }
}
