/**
 * A linear model's objective as sums over shards of rows, wherever those are held. Internal: may
 * change in any release.
 */
@NullMarked
package dev.osga.models.fitting;

import org.jspecify.annotations.NullMarked;
