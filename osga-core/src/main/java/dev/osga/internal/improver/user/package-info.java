/** The adapter for a user's own improver. */
@NullMarked
package dev.osga.internal.improver.user;

import org.jspecify.annotations.NullMarked;
