/** The providers that the service loader finds. Not part of the API. */
@NullMarked
package dev.osga.prox.semidefinite.internal;

import org.jspecify.annotations.NullMarked;
