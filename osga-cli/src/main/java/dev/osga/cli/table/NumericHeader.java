package dev.osga.cli.table;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Ints;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The signs that a first row of numbers names the columns, as years or wavelengths may. */
final class NumericHeader {
  private static final int FIRST_YEAR = 1700;
  private static final int LAST_YEAR = 2200;

  private NumericHeader() {}

  /**
   * Returns the first row if it is surely the header, or null if nothing suggests that.
   *
   * @param doubt makes the question to the user, from the row and the reason
   */
  static @Nullable Row find(
      List<Row> rows,
      List<Integer> numericColumns,
      BiFunction<Row, String, IllegalArgumentException> doubt) {
    Row first = rows.get(0);
    List<Row> below = rows.subList(1, rows.size());
    boolean emptyCorner = first.cell(0).isEmpty();
    if (countsFromZero(first, emptyCorner ? 1 : 0)) {
      if (emptyCorner) {
        return first;
      }
      throw doubt.apply(first, "counts 0, 1, 2, as a header of unnamed columns does");
    } else if (below.isEmpty()) {
      return null;
    } else if (isQuotedAlone(first, below, numericColumns)) {
      return first;
    } else if (emptyCorner && areLabelled(below)) {
      throw doubt.apply(first, "holds numbers, but has no label as the rows below have");
    } else if (holdsYears(first, numericColumns)
        && below.stream().noneMatch(row -> holdsYears(row, numericColumns))) {
      throw doubt.apply(first, "holds years, unlike the rows below");
    }
    return null;
  }

  /** pandas calls unnamed columns 0, 1, 2, and leaves the cell above its index empty. */
  private static boolean countsFromZero(Row row, int start) {
    for (int column = start; column < row.extent(); column++) {
      if (!row.cell(column).equals(Integer.toString(column - start))) {
        return false;
      }
    }
    return row.extent() >= 3;
  }

  /** R quotes names, and no numbers. A decimal comma is another reason for quotes. */
  private static boolean isQuotedAlone(Row first, List<Row> below, List<Integer> numericColumns) {
    List<Integer> named =
        numericColumns.stream().filter(c -> first.kind(c) == Kind.NUMBER).toList();
    return !named.isEmpty()
        && named.stream()
            .allMatch(
                c ->
                    first.quoted().get(c)
                        && first.cell(c).matches("[^, ]*")
                        && below.stream().noneMatch(row -> row.quoted().get(c)));
  }

  /** Returns whether each row starts with a name of its own, or with its number. */
  private static boolean areLabelled(List<Row> rows) {
    return ColumnLayout.countsRows(rows)
        || (rows.stream().allMatch(row -> row.kind(0) == Kind.TEXT)
            && rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size());
  }

  /** Returns whether the row's numbers are two or more years, in order. */
  private static boolean holdsYears(Row row, List<Integer> numericColumns) {
    List<Integer> years =
        numericColumns.stream()
            .filter(c -> row.kind(c) == Kind.NUMBER)
            .map(c -> Objects.requireNonNullElse(Ints.tryParse(row.cell(c)), 0))
            .toList();
    return years.size() >= 2
        && years.stream().allMatch(year -> year >= FIRST_YEAR && year <= LAST_YEAR)
        && (Comparators.isInStrictOrder(years, Comparator.naturalOrder())
            || Comparators.isInStrictOrder(years, Comparator.reverseOrder()));
  }
}
