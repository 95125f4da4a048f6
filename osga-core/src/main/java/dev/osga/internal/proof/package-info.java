/** Lower bounds on the minimum. */
@NullMarked
package dev.osga.internal.proof;

import org.jspecify.annotations.NullMarked;
