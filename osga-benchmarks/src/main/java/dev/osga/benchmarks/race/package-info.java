/** Timing and counting of solvers on one problem. */
@NullMarked
package dev.osga.benchmarks.race;

import org.jspecify.annotations.NullMarked;
