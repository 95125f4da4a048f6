package dev.osga.constraints.internal.qp;

import java.util.function.ToDoubleFunction;

/**
 * How well to solve a quadratic program.
 *
 * @param share the accepted error in the value, relative to its change from the centre
 * @param gap an error in the value that is accepted in any case
 * @param violation the accepted excess of a row, relative to the summed sizes of its terms
 * @param leastSize for a point, the least that a row's size counts as, per unit of its largest
 *     entry
 */
public record Accuracy(
    double share, double gap, double violation, ToDoubleFunction<double[]> leastSize) {}
