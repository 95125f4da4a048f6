/** Quasi-Newton steps in a geometry other than the Euclidean one. */
@NullMarked
package dev.osga.internal.improver.mirror;

import org.jspecify.annotations.NullMarked;
