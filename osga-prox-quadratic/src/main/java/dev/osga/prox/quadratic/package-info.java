/** All of R^n, with a quadratic prox function. */
@NullMarked
package dev.osga.prox.quadratic;

import org.jspecify.annotations.NullMarked;
