/** What all methods share: the budget, the objective, the best point and the bound. */
@NullMarked
package dev.osga.constraints.internal.run;

import org.jspecify.annotations.NullMarked;
