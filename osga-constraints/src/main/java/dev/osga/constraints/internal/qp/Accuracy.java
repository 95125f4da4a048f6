package dev.osga.constraints.internal.qp;

/**
 * How well to solve a quadratic program.
 *
 * @param share the accepted error in the value, relative to its change from the centre
 * @param gap an error in the value that is accepted in any case
 * @param violation the accepted excess of a row, relative to the summed sizes of its terms
 * @param leastSize what a row's largest term counts as at least, per unit of its coefficient
 */
public record Accuracy(double share, double gap, double violation, double leastSize) {}
