/** Results in files: writing that destroys nothing, JSON and the plot. */
@NullMarked
package dev.osga.cli.output;

import org.jspecify.annotations.NullMarked;
