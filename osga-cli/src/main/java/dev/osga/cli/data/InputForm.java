package dev.osga.cli.data;

import dev.osga.cli.text.DatePattern;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the data of a fit were written, which prediction checks its own file against.
 *
 * @param header whether a table's columns had names; null if there is no record of it
 * @param width the number of columns of a table without a header, and otherwise 0
 * @param missingAsCategory whether an empty cell, or a mark such as NA, could be a category
 * @param dates the pattern of each column that was read as time
 */
public record InputForm(
    DataFormat format,
    @Nullable Boolean header,
    int width,
    boolean missingAsCategory,
    Map<String, DatePattern> dates) {
  public static final InputForm LIBSVM = new InputForm(DataFormat.LIBSVM, null, 0, false, Map.of());
}
