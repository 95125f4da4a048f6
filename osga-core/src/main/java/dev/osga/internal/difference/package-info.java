/** Gradients from finite differences. */
@NullMarked
package dev.osga.internal.difference;

import org.jspecify.annotations.NullMarked;
