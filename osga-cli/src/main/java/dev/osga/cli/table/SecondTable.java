package dev.osga.cli.table;

import dev.osga.cli.text.Cells;
import java.util.HashSet;
import java.util.List;

/**
 * Watches for a title or a header between rows of data. Dropping it as a bad row would merge two
 * tables, such as monthly and yearly figures. A header shows itself by words above numbers, so a
 * row that has a name and no numbers is none.
 */
final class SecondTable {
  private final Table table;
  private final DataRows cursor;
  private boolean afterData;
  private long previousLine;
  private long previousStep;

  /** The first of the rows of words since the last data, or 0 if there is none. */
  private long start;

  private int rowsAboveStart;
  private boolean afterGap;
  private boolean titled;
  private boolean headed;
  private boolean sure;

  /** The first line at which a second table may start, or 0, and the rows of data above it. */
  private long doubted;

  private int rowsAbove;

  SecondTable(Table table, DataRows cursor) {
    this.table = table;
    this.cursor = cursor;
  }

  /** Looks at the current row. */
  void see(boolean isBad) {
    long step = cursor.line() - previousLine;
    Row row = isBad ? cursor.copy() : null;
    if (row != null && isWords(row)) {
      if (afterData) {
        seeWords(row, step > previousStep);
      }
    } else {
      if (start > 0) {
        judge();
      }
      afterData = true;
    }
    previousStep = previousLine == 0 ? 1 : step;
    previousLine = cursor.line();
  }

  private boolean isWords(Row row) {
    return !row.kinds().contains(Kind.NUMBER) || isTitle(row) || repeatsHeader(row);
  }

  private void seeWords(Row row, boolean gap) {
    if (start == 0) {
      start = row.line();
      afterGap = gap;
      rowsAboveStart = table.badRows().total();
    }
    boolean repeats = repeatsHeader(row);
    if (isTitle(row)) {
      titled = true;
    } else if (repeats || isHeader(row)) {
      headed = true;
      // Joined files of one table repeat its header, with no title.
      sure |= titled || (afterGap && !repeats);
    }
  }

  /** Reports a doubt once all rows are counted. */
  void finish() {
    if (doubted > 0) {
      table.file().note(doubt(table.badRows().total()));
    }
  }

  private void judge() {
    if (sure || (doubted == 0 && (headed || (titled && afterGap)))) {
      doubted = start;
      rowsAbove = rowsAboveStart;
    }
    if (sure || (doubted > 0 && !table.badRows().mayDrop())) {
      throw refusal();
    }
    start = 0;
    titled = false;
    headed = false;
  }

  private IllegalArgumentException refusal() {
    long rows = table.badRows().total() + 1L;
    while (cursor.next()) {
      rows++;
    }
    return new IllegalArgumentException(
        sure
            ? "%s: a second table starts at line %s; %s, or --skip-lines %s to pass it over"
                .formatted(table.file(), start, firstAlone(rows), start - 1)
            : "%s: %s, and only if the same table goes on, --drop-bad-rows"
                .formatted(table.file(), doubt(rows)));
  }

  private String doubt(long rows) {
    return "a second table may start at line " + doubted + "; if so, " + firstAlone(rows);
  }

  private String firstAlone(long rows) {
    return "give --last-line %s to read the first alone, which is %s of the %s rows"
        .formatted(doubted - 1, rowsAbove, rows);
  }

  /** A title fills one cell, which a spreadsheet follows with empty ones. */
  private boolean isTitle(Row row) {
    return row.filled() == 1
        && table.names().size() > 1
        && (row.cells().size() == 1 || row.kinds().contains(Kind.TEXT));
  }

  private boolean repeatsHeader(Row row) {
    Row header = table.header();
    return header != null && filledCells(header).equals(filledCells(row));
  }

  /**
   * Names differ from each other, and none marks a missing value or a spreadsheet's error. One word
   * among numbers is a bad cell, unless the only column of numbers follows a title or a gap.
   */
  private boolean isHeader(Row row) {
    List<String> cells = filledCells(row);
    List<Integer> numeric = table.numericColumns();
    long aboveNumbers = numeric.stream().filter(column -> !row.cell(column).isEmpty()).count();
    return aboveNumbers > (numeric.size() == 1 && (titled || afterGap) ? 0 : 1)
        && new HashSet<>(cells).size() == cells.size()
        && cells.stream().allMatch(Cells::isWord);
  }

  private static List<String> filledCells(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
  }
}
