/** The {@code osga} command. Its options and files are stable; its classes are not an API. */
@NullMarked
package dev.osga.cli;

import org.jspecify.annotations.NullMarked;
