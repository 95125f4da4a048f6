/** Cached rows and the jobs over them. Internal: may change in any release. */
@NullMarked
package dev.osga.spark.internal;

import org.jspecify.annotations.NullMarked;
