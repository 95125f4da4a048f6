/** A proximal bundle method, for black boxes with kinks. */
@NullMarked
package dev.osga.internal.improver.bundle;

import org.jspecify.annotations.NullMarked;
