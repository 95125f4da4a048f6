package dev.osga.cli.table;

import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A cursor that moves from one row of data to the next, past titles, comments and empty rows. */
final class DataRows extends RowCursor {
  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum");

  private final Table table;
  private final int width;
  private final int[] blankColumns;

  /** Whether empty rows count, as in prediction, where each row needs its line of output. */
  private final boolean keepsPlaces;

  private int blankLines;
  private long comments;
  private String lastLabel = "";
  private long lastLine;

  DataRows(Table table, boolean keepsPlaces) {
    super(table.sample().peeked(), table.sample().peeked().whole(END), table.sample().separator());
    this.table = table;
    this.width = table.names().size();
    this.blankColumns = table.layout().blank().stream().toArray();
    this.keepsPlaces = keepsPlaces;
  }

  @Override
  boolean next() {
    while (super.next()) {
      if (extent() == 0) {
        countEmptyRow();
      } else if (line() >= table.firstLine() && !passComment()) {
        keepPlaces(blankLines);
        if (size() >= width) {
          lastLabel = startsWithLetter() ? text(0) : "";
          lastLine = line();
        }
        return true;
      }
    }
    return false;
  }

  /** Returns why the row's cells do not fit the table's columns, or null. */
  @Nullable String shapeFault() {
    Map<Long, String> declared = table.dialect().declared().faults;
    if (!declared.isEmpty() && declared.containsKey(line())) {
      return "line " + line() + ": " + declared.remove(line());
    } else if (size() < width || extent() > width) {
      String separator = Wording.optionName(table.sample().separator());
      return "line %s: the row has %s, but the table has %s%s"
          .formatted(
              line(),
              Wording.count(size(), "cell"),
              Wording.count(width, "column"),
              size() < width ? "" : "; quote any cell that holds a " + separator);
    }
    for (int column : blankColumns) {
      if (!isEmpty(column)) {
        return "%s: %s stands in an empty column; name the column"
            .formatted(place(column), Wording.quote(text(column)));
      }
    }
    return null;
  }

  String place(int column) {
    return table.place(line(), column);
  }

  /** Tells what was passed over, and what perhaps should have been. */
  void report() {
    if (comments > 0) {
      file.note("passed over %s, marked by #", Wording.count(comments, "comment line"));
    }
    if (TOTALS.contains(Cells.key(lastLabel))) {
      file.note(
          "the last row is labelled %s; if it is no data, give --last-line %s",
          Wording.quote(lastLabel), lastLine - 1);
    }
  }

  /** A row of separators is a row. A blank line is one only above data in a single column. */
  private void countEmptyRow() {
    if (table.hasHeader() && line() < table.firstLine()) {
      return;
    }
    if (size() > 1 || isQuoted(0)) {
      keepPlaces(blankLines + 1);
    } else if (width == 1) {
      blankLines++;
    }
  }

  private void keepPlaces(int count) {
    if (keepsPlaces) {
      table.badRows().keepPlaces(count);
    }
    blankLines = 0;
  }

  private boolean passComment() {
    if (!isComment()) {
      return false;
    } else if (keepsPlaces && mayBeData()) {
      throw file.refusal(
          line(), "this may be a row or a comment; quote its first cell, or delete the line");
    }
    comments++;
    return true;
  }

  /** A full row that starts with #12 or #N/A is data. */
  private boolean isComment() {
    if (!startsWithHash()) {
      return false;
    }
    String first = text(0);
    return first.startsWith("# ")
        || (first.equals("#") && table.sample().separator() == Separator.SPACE)
        || (!Cells.isMissing(first) && (extent() == 1 || size() < width));
  }

  /** A full row may start with an address, such as "# 5 Main St", if its column holds text. */
  private boolean mayBeData() {
    return size() == width
        && extent() > 1
        && table.sample().separator() != Separator.SPACE
        && table.sample().rows().stream().noneMatch(row -> row.kind(0) == Kind.NUMBER);
  }
}
