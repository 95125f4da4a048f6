/** Saved results, and the tables and plot made from them. */
@NullMarked
package dev.osga.benchmarks.report;

import org.jspecify.annotations.NullMarked;
