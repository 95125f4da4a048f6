/** The method of multipliers round the core solver, for any problem. */
@NullMarked
package dev.osga.constraints.internal.multipliers;

import org.jspecify.annotations.NullMarked;
