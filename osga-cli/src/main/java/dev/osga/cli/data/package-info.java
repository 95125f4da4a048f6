/** What a reader of any format produces: a matrix, its targets and its bad rows. */
@NullMarked
package dev.osga.cli.data;

import org.jspecify.annotations.NullMarked;
