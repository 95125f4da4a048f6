/** One minimisation: picks the improvers, lets them take turns with the loop, and stops. */
@NullMarked
package dev.osga.internal.run;

import org.jspecify.annotations.NullMarked;
