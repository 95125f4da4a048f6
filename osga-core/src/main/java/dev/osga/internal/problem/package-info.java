/** What all parts of one run share: the oracle, the budget and the best point. */
@NullMarked
package dev.osga.internal.problem;

import org.jspecify.annotations.NullMarked;
