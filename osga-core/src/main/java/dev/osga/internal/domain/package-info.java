/** Finding, parsing and combining domains. */
@NullMarked
package dev.osga.internal.domain;

import org.jspecify.annotations.NullMarked;
