/** Ways to spend less on large dense data. None changes a value, a bound or a status. */
@NullMarked
package dev.osga.models.fitting.shortcuts;

import org.jspecify.annotations.NullMarked;
