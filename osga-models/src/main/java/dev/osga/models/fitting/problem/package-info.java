/** What a few first passes learn of the rows, and the variables that the solver works in. */
@NullMarked
package dev.osga.models.fitting.problem;

import org.jspecify.annotations.NullMarked;
