/** What the author of a domain, an improver or a structured objective implements. */
@NullMarked
package dev.osga.spi;

import org.jspecify.annotations.NullMarked;
