package dev.osga.cli.data;

import org.jspecify.annotations.Nullable;

/** What one coefficient multiplies: a column's number, or 1 where the column has this category. */
public record Feature(String column, @Nullable String category) {
  public String name() {
    return category == null ? column : column + "=" + category;
  }
}
