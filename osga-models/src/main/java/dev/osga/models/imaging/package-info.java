/** Convolutions, total variation and estimates on pictures. Internal. */
@NullMarked
package dev.osga.models.imaging;

import org.jspecify.annotations.NullMarked;
