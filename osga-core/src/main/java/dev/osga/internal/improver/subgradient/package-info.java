/** Subgradient steps, for black boxes with more curved kinks than a bundle can afford. */
@NullMarked
package dev.osga.internal.improver.subgradient;

import org.jspecify.annotations.NullMarked;
