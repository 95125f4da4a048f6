package dev.osga.cli.table;

import dev.osga.cli.text.DecimalMark;
import org.jspecify.annotations.Nullable;

/**
 * What the user, or the file itself, says of how a table is written. What is null is learnt from
 * the rows.
 *
 * @param header whether a row names the columns
 * @param startIsKnown whether titles have been passed over, so that the first row starts the table
 * @param missingAsCategory whether an empty cell, or a mark such as NA, can be a category
 */
public record Dialect(
    @Nullable Separator separator,
    @Nullable DecimalMark decimal,
    @Nullable Boolean header,
    boolean startIsKnown,
    boolean missingAsCategory,
    Declarations declared) {}
