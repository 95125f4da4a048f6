/** Sums of convex functions of operators, and their smoothing. Internal. */
@NullMarked
package dev.osga.models.term;

import org.jspecify.annotations.NullMarked;
