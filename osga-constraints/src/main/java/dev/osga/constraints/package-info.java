/**
 * Minimisation subject to constraints that have no simple projection. Begin at {@link
 * dev.osga.constraints.Constrained}.
 */
@NullMarked
package dev.osga.constraints;

import org.jspecify.annotations.NullMarked;
