package dev.osga.cli.table;

import dev.osga.cli.data.BadRows;
import dev.osga.cli.table.TableSample.Kind;
import dev.osga.cli.table.TableSample.Row;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.PeekedText;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Moves a cursor from one row of data to the next, past titles, comments and empty rows. */
final class DataRows {
  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum");

  private final PeekedText peeked;
  private final RowCursor rows;
  private final TableSample sample;
  private final int width;
  private final long headerLine;
  private final long firstLine;

  /** Counts the empty rows in prediction, where each row needs its line of output. */
  private @Nullable BadRows places;

  private int blankLines;
  private long comments;
  private String lastLabel = "";
  private long lastLine;

  DataRows(PeekedText peeked, RowCursor rows, TableSample sample, @Nullable Row header, int width) {
    this.peeked = peeked;
    this.rows = rows;
    this.sample = sample;
    this.width = width;
    this.headerLine = header != null ? header.line() : 0;
    this.firstLine = header != null ? header.line() + 1 : sample.rows().get(0).line();
  }

  long firstLine() {
    return firstLine;
  }

  void keepPlacesIn(BadRows places) {
    this.places = places;
  }

  boolean next() {
    while (rows.next()) {
      if (rows.extent() == 0) {
        countEmptyRow();
      } else if (rows.line() >= firstLine && !passComment()) {
        keepPlaces(blankLines);
        if (rows.size() >= width) {
          lastLabel = rows.startsWithLetter() ? rows.text(0) : "";
          lastLine = rows.line();
        }
        return true;
      }
    }
    return false;
  }

  /** Tells what was passed over, and what perhaps should have been. */
  void report(Consumer<String> note) {
    if (comments > 0) {
      note.accept("passed over " + Wording.count(comments, "comment line") + ", marked by #");
    }
    if (TOTALS.contains(Cells.key(lastLabel))) {
      note.accept(
          "the last row is labelled %s; if it is no data, give --last-line %s"
              .formatted(Wording.quote(lastLabel), lastLine - 1));
    }
  }

  /** A row of separators is a row. A blank line is one only above data in a single column. */
  private void countEmptyRow() {
    if (rows.line() < headerLine) {
      return;
    }
    if (rows.size() > 1 || rows.isQuoted(0)) {
      keepPlaces(blankLines + 1);
    } else if (width == 1) {
      blankLines++;
    }
  }

  private void keepPlaces(int count) {
    if (places != null) {
      places.keepPlaces(count);
    }
    blankLines = 0;
  }

  private boolean passComment() {
    if (!isComment()) {
      return false;
    } else if (places != null && mayBeData()) {
      throw new IllegalArgumentException(
          peeked.at(rows.line())
              + ": this may be a row or a comment; quote its first cell, or delete the line");
    }
    comments++;
    return true;
  }

  /** A full row that starts with #12 or #N/A is data. */
  private boolean isComment() {
    if (!rows.startsWithHash()) {
      return false;
    }
    String first = rows.text(0);
    return first.startsWith("# ")
        || (first.equals("#") && sample.separator() == Separator.SPACE)
        || (!Cells.isMissing(first) && (rows.extent() == 1 || rows.size() < width));
  }

  /** A full row may start with an address, such as "# 5 Main St", if its column holds text. */
  private boolean mayBeData() {
    return rows.size() == width
        && rows.extent() > 1
        && sample.separator() != Separator.SPACE
        && sample.rows().stream().noneMatch(row -> row.kind(0) == Kind.NUMBER);
  }
}
