/** Blocks of rows and the inner loops over them. Internal: may change in any release. */
@NullMarked
package dev.osga.models.kernel;

import org.jspecify.annotations.NullMarked;
