/** Lagrangian duals of combinatorial problems, as black boxes, and the volume algorithm. */
@NullMarked
package dev.osga.benchmarks.dual;

import org.jspecify.annotations.NullMarked;
