/** The improvers, which give the speed. The guarantee rests on none of them. */
@NullMarked
package dev.osga.internal.improve;

import org.jspecify.annotations.NullMarked;
