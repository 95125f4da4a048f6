/** The providers that the service loader finds. Not part of the API. */
@NullMarked
package dev.osga.prox.monotone.internal;

import org.jspecify.annotations.NullMarked;
