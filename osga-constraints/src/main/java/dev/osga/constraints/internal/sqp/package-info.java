/** Sequential quadratic programming, for smooth functions. */
@NullMarked
package dev.osga.constraints.internal.sqp;

import org.jspecify.annotations.NullMarked;
