/** The command that runs the benchmarks. */
@NullMarked
package dev.osga.benchmarks;

import org.jspecify.annotations.NullMarked;
