/** Boxes and the nonnegative orthant. */
@NullMarked
package dev.osga.prox.box;

import org.jspecify.annotations.NullMarked;
