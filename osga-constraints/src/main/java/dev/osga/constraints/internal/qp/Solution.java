package dev.osga.constraints.internal.qp;

/**
 * A feasible point of a quadratic program, near its minimum.
 *
 * @param x the point, which meets the bounds of the coordinates exactly
 * @param multipliers one for each row: positive at an upper limit, negative at a lower one
 */
@SuppressWarnings("ArrayRecordComponent")
public record Solution(double[] x, double[] multipliers) {}
