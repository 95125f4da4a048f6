/** Hyperplanes, half-spaces and affine sets. */
@NullMarked
package dev.osga.prox.affine;

import org.jspecify.annotations.NullMarked;
