/** Reads and writes PNG and JPEG files. */
@NullMarked
package dev.osga.cli.picture;

import org.jspecify.annotations.NullMarked;
