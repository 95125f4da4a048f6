/** Reads LIBSVM files. */
@NullMarked
package dev.osga.cli.libsvm;

import org.jspecify.annotations.NullMarked;
