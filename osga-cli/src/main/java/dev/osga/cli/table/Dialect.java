package dev.osga.cli.table;

import dev.osga.cli.text.DecimalMark;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of how a table is written. What is null is learnt from the file.
 *
 * @param header whether a row names the columns
 * @param startIsKnown whether titles have been passed over, so that the first row starts the table
 */
public record Dialect(
    @Nullable Separator separator,
    @Nullable DecimalMark decimal,
    @Nullable Boolean header,
    boolean startIsKnown) {}
