package dev.osga.models.fitting.rows;

import dev.osga.models.kernel.Center;
import java.io.Serializable;

/**
 * How every pass of one problem reads the rows.
 *
 * @param targetShift subtracted from each target; for a classifier the larger label
 * @param weightScale the reciprocal of the total weight
 */
public record RowFormat(
    RowLoss loss, int columns, Center center, double targetShift, double weightScale)
    implements Serializable {}
