/** Sparse matrices and their factors. */
@NullMarked
package dev.osga.constraints.internal.linalg;

import org.jspecify.annotations.NullMarked;
