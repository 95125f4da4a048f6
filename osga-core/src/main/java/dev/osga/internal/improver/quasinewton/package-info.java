/** Quasi-Newton descent on the objective itself. */
@NullMarked
package dev.osga.internal.improver.quasinewton;

import org.jspecify.annotations.NullMarked;
