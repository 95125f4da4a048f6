/** Minimisation subject to linear rows, convex inequalities and further domains. */
@NullMarked
package dev.osga.constraints;

import org.jspecify.annotations.NullMarked;
