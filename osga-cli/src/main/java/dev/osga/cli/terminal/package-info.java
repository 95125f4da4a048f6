/** What a person sees and does: the standard streams, wording, progress and Ctrl-C. */
@NullMarked
package dev.osga.cli.terminal;

import org.jspecify.annotations.NullMarked;
