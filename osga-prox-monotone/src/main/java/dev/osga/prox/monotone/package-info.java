/** Rising or falling sequences, with or without bounds. */
@NullMarked
package dev.osga.prox.monotone;

import org.jspecify.annotations.NullMarked;
