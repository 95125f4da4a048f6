/** Linear operators, losses, and the objectives and models made of them. */
@NullMarked
package dev.osga.models;

import org.jspecify.annotations.NullMarked;
