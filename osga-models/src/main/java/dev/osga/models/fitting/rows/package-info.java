/** Rows in shards, wherever those are held, and the passes that sum a loss over them. */
@NullMarked
package dev.osga.models.fitting.rows;

import org.jspecify.annotations.NullMarked;
