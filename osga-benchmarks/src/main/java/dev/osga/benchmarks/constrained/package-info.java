/** Problems with constraints, and the judging of attempts at them. */
@NullMarked
package dev.osga.benchmarks.constrained;

import org.jspecify.annotations.NullMarked;
