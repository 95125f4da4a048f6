/** Line searches and quasi-Newton models: the parts from which descent improvers are built. */
@NullMarked
package dev.osga.internal.descent;

import org.jspecify.annotations.NullMarked;
