/** The named cases. */
@NullMarked
package dev.osga.benchmarks.suite;

import org.jspecify.annotations.NullMarked;
