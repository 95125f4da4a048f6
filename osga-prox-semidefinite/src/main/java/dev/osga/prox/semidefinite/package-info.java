/** Positive semidefinite matrices, of any trace or a fixed one. */
@NullMarked
package dev.osga.prox.semidefinite;

import org.jspecify.annotations.NullMarked;
