/** Lower bounds for fits whose coefficients neither a penalty nor a domain holds. */
@NullMarked
package dev.osga.models.fitting.proof;

import org.jspecify.annotations.NullMarked;
