/** What the steps of a least-squares path share: products of columns, and their factor. */
@NullMarked
package dev.osga.models.fitting.path;

import org.jspecify.annotations.NullMarked;
