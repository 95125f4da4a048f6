/** Neumaier's method, which holds the guarantee. It knows no improver and no stopping rule. */
@NullMarked
package dev.osga.internal.method;

import org.jspecify.annotations.NullMarked;
