/** The constraints, each as a function whose value must lie in a simple set. */
@NullMarked
package dev.osga.constraints.internal.problem;

import org.jspecify.annotations.NullMarked;
