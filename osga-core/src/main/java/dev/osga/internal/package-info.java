/** The solver's workings. Not exported, and free to change in any release. */
@NullMarked
package dev.osga.internal;

import org.jspecify.annotations.NullMarked;
