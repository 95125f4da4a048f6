/** Balls of the l2 and l1 norms. */
@NullMarked
package dev.osga.prox.ball;

import org.jspecify.annotations.NullMarked;
