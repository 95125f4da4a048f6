/** From bytes to text and from text to numbers, for every reader. */
@NullMarked
package dev.osga.cli.text;

import org.jspecify.annotations.NullMarked;
