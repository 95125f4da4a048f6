package dev.osga.cli.table;

import dev.osga.cli.table.TableSample.Kind;
import dev.osga.cli.table.TableSample.Row;
import dev.osga.cli.text.Cells;
import java.util.HashSet;
import java.util.List;

/**
 * Watches for a title or a header between rows of data. Dropping it as a bad row would merge two
 * tables, such as monthly and yearly figures.
 */
final class SecondTable {
  private final Table table;
  private boolean afterData;
  private boolean noted;
  private long previousLine;
  private long previousStep;

  /** The first of the rows of words since the last data, or 0 if there is none. */
  private long start;

  private boolean afterGap;
  private boolean titled;
  private boolean headed;
  private boolean sure;

  SecondTable(Table table) {
    this.table = table;
  }

  /** Looks at the table's current row. */
  void see(boolean isBad) {
    long step = table.line() - previousLine;
    Row row = isBad ? table.row() : null;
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
    previousLine = table.line();
  }

  private boolean isWords(Row row) {
    return !row.kinds().contains(Kind.NUMBER) || isTitle(row) || repeatsHeader(row);
  }

  private void seeWords(Row row, boolean gap) {
    if (start == 0) {
      start = row.line();
      afterGap = gap;
    }
    boolean repeats = repeatsHeader(row);
    if (isTitle(row)) {
      titled = true;
    } else if (repeats
        || (isHeader(row) && table.numericColumns() > (titled || afterGap ? 0 : 1))) {
      headed = true;
      // Joined files of one table repeat its header, with no title.
      sure |= titled || (afterGap && !repeats);
    }
  }

  private void judge() {
    String first = "give --last-line " + (start - 1) + " to read the first alone";
    if (sure) {
      throw new IllegalArgumentException(
          "%s: a second table starts at line %s; %s, or --skip-lines %s to pass it over"
              .formatted(table.source(), start, first, start - 1));
    } else if (headed || (titled && afterGap)) {
      String doubt = "a second table may start at line " + start + "; if so, " + first;
      if (!table.badRows().mayDrop()) {
        throw new IllegalArgumentException(
            table.source()
                + ": "
                + doubt
                + ", and only if the same table goes on, --drop-bad-rows");
      } else if (!noted) {
        table.note(doubt);
        noted = true;
      }
    }
    start = 0;
    titled = false;
    headed = false;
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

  /** Names differ from each other, and none marks a missing value or a spreadsheet's error. */
  private static boolean isHeader(Row row) {
    List<String> cells = filledCells(row);
    return cells.size() > 1
        && new HashSet<>(cells).size() == cells.size()
        && cells.stream().allMatch(Cells::isWord);
  }

  private static List<String> filledCells(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
  }
}
