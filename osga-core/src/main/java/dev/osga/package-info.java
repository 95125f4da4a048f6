/** Minimises a convex function over a simple domain. Start at {@link dev.osga.Osga}. */
@NullMarked
package dev.osga;

import org.jspecify.annotations.NullMarked;
