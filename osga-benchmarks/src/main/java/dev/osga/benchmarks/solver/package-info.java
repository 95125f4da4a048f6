/** OSGA and its peers behind one interface. */
@NullMarked
package dev.osga.benchmarks.solver;

import org.jspecify.annotations.NullMarked;
