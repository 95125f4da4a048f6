/** Finding a point that meets the constraints, or evidence that there is none. */
@NullMarked
package dev.osga.constraints.internal.feasibility;

import org.jspecify.annotations.NullMarked;
