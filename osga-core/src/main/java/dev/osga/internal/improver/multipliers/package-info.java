/** The method of multipliers, for a loss that can be smoothed. */
@NullMarked
package dev.osga.internal.improver.multipliers;

import org.jspecify.annotations.NullMarked;
