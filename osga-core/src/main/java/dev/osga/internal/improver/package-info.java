/** The contract between the run and its improvers, each of which has a folder below this one. */
@NullMarked
package dev.osga.internal.improver;

import org.jspecify.annotations.NullMarked;
