/** Problems, their data and their independently known optima. */
@NullMarked
package dev.osga.benchmarks.problem;

import org.jspecify.annotations.NullMarked;
