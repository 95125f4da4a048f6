/** The named cases and their targets. */
@NullMarked
package dev.osga.benchmarks.suite;

import org.jspecify.annotations.NullMarked;
