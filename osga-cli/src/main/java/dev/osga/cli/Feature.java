package dev.osga.cli;

import org.jspecify.annotations.Nullable;

/** What one coefficient multiplies: a column's number, or 1 where the column has this category. */
record Feature(String column, @Nullable String category) {
  String name() {
    return category == null ? column : column + "=" + category;
  }
}
