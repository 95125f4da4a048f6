/** The choice of methods for a constrained problem. */
@NullMarked
package dev.osga.constraints.internal;

import org.jspecify.annotations.NullMarked;
