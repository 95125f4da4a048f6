/** The subcommands and their options. Only these and {@code Main} know the command line. */
@NullMarked
package dev.osga.cli.command;

import org.jspecify.annotations.NullMarked;
