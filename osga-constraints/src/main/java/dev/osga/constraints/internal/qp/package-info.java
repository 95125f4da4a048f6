/** Convex quadratic programs, which stand in for the problem and cost no call of its functions. */
@NullMarked
package dev.osga.constraints.internal.qp;

import org.jspecify.annotations.NullMarked;
