package dev.osga.cli.data;

import org.jspecify.annotations.Nullable;

/**
 * How the data of a fit were written, which prediction checks its own file against.
 *
 * @param header whether a table's columns had names; null if there is no record of it
 * @param width the number of columns of a table without a header, and otherwise 0
 * @param missingAsCategory whether an empty cell, or a mark such as NA, could be a category
 */
public record InputForm(
    DataFormat format, @Nullable Boolean header, int width, boolean missingAsCategory) {
  public static final InputForm LIBSVM = new InputForm(DataFormat.LIBSVM, null, 0, false);
}
