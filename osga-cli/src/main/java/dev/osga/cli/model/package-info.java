/** A fitted model: its file, and its predictions. */
@NullMarked
package dev.osga.cli.model;

import org.jspecify.annotations.NullMarked;
