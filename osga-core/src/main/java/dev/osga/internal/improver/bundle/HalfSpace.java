package dev.osga.internal.improver.bundle;

import dev.osga.internal.geometry.Sample;

/**
 * An affine function that is not positive at any feasible point.
 *
 * @param source tells the {@link SeparationOracle} which constraint it comes from
 * @param form its value {@code cut} at the point {@code x}, and its slope
 * @param tolerance the excess that a trial point may have
 */
public record HalfSpace(int source, Sample form, double tolerance) {}
