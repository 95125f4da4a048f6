/** The domain and the penalty as the solver sees them, and the cuts that live on them. */
@NullMarked
package dev.osga.internal.geometry;

import org.jspecify.annotations.NullMarked;
