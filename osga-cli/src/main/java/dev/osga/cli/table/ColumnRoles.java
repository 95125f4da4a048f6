package dev.osga.cli.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part that each column of a table plays.
 *
 * @param target a column, or {@link ColumnNames#ABSENT}
 * @param weight a column, or {@link ColumnNames#ABSENT}
 * @param chosenByUser whether options can change the selection, so that a message may name them
 */
public record ColumnRoles(List<Input> inputs, int target, int weight, boolean chosenByUser) {
  /** A column to predict from, which holds numbers unless it has categories. */
  public record Input(int column, String name, @Nullable Categories categories) {}
}
