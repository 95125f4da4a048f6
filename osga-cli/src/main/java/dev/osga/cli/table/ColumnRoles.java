package dev.osga.cli.table;

import dev.osga.cli.text.DatePattern;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part that each column of a table plays. A part that none plays has {@link
 * ColumnNames#ABSENT}.
 */
public record ColumnRoles(List<Input> inputs, int target, int weight, int offset, Origin origin) {
  /** A column to predict from, which holds numbers unless it has categories or dates. */
  public record Input(
      int column, String name, @Nullable Categories categories, @Nullable DatePattern dates) {}

  /** Who gave out the parts, which decides what a message may advise. */
  public enum Origin {
    /** The options, which say or imply what the target is. */
    OPTIONS,
    /** The options, with the last column as the target for want of another. */
    DEFAULT_TARGET,
    /** A saved model, whose columns no option changes. */
    MODEL
  }
}
