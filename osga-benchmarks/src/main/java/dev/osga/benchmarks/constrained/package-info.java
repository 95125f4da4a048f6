/** Problems with constraints, and the solvers that can state them. */
@NullMarked
package dev.osga.benchmarks.constrained;

import org.jspecify.annotations.NullMarked;
