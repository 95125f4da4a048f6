/** Convergence as far as it can be judged without a proof. */
@NullMarked
package dev.osga.internal.estimate;

import org.jspecify.annotations.NullMarked;
