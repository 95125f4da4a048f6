/** Reads tables of delimited text. */
@NullMarked
package dev.osga.cli.table;

import org.jspecify.annotations.NullMarked;
