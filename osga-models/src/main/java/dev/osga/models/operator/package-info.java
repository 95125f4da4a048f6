/** Linear operators without a stored matrix, and access to their entries. Internal. */
@NullMarked
package dev.osga.models.operator;

import org.jspecify.annotations.NullMarked;
