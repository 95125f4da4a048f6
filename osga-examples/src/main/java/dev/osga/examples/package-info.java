/** Short programs, each complete in one file. */
@NullMarked
package dev.osga.examples;

import org.jspecify.annotations.NullMarked;
