/** The simplex, with or without upper bounds. */
@NullMarked
package dev.osga.prox.simplex;

import org.jspecify.annotations.NullMarked;
