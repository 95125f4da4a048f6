package dev.osga.cli.table;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.data.BadRows;
import dev.osga.cli.table.TableSample.Kind;
import dev.osga.cli.table.TableSample.Row;
import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.PeekedText;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A cursor over the data of a table. It passes over titles and comments, and checks each width. */
public final class Table {
  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum");

  private final PeekedText peeked;
  private final StandardStreams streams;
  private final Separator separator;
  private final ColumnLayout layout;
  private final ColumnNames names;
  private final int[] blankColumns;
  private final TableNumbers numbers;
  private final BadRows badRows;
  private final RowCursor rows;
  private final List<Row> sampleRows;
  private final long firstLine;
  private long comments;
  private String lastLabel = "";

  /** The expected names are those that the user or the model asks for; they help find a header. */
  public Table(
      PeekedText peeked,
      Dialect dialect,
      BadRows badRows,
      List<String> expectedNames,
      StandardStreams streams) {
    TableSample sample = TableSample.of(peeked, dialect.separator());
    checkArgument(!sample.rows().isEmpty(), "%s is empty", peeked.name());
    Row header = new HeaderSearch(peeked, sample, expectedNames).find(dialect);
    this.peeked = peeked;
    this.streams = streams;
    this.separator = sample.separator();
    this.layout = new ColumnLayout(peeked, sample, header);
    checkArgument(!layout.names().isEmpty(), "%s has no rows of data", peeked.name());
    this.names = new ColumnNames(peeked.name(), layout.names(), header != null);
    this.blankColumns = layout.blank().stream().toArray();
    this.numbers =
        new TableNumbers(
            peeked.name(), this::column, dialect.decimal(), separator != Separator.SEMICOLON);
    this.badRows = badRows;
    this.rows = RowCursor.ofWhole(peeked, separator);
    this.firstLine = header != null ? header.line() + 1 : sample.rows().get(0).line();
    this.sampleRows = sample.rows();
    if (header == null && dialect.header() == null) {
      note("no header, so the columns are called 1 to " + names.size());
    } else if (header != null && header.line() > sample.rows().get(0).line()) {
      note("line " + header.line() + " is the header; the lines above it are passed over");
    }
  }

  String source() {
    return peeked.name();
  }

  ColumnLayout layout() {
    return layout;
  }

  public ColumnNames names() {
    return names;
  }

  BadRows badRows() {
    return badRows;
  }

  /** Learns how numbers are written from the first cells of a column that will be read as such. */
  void preview(int column) {
    for (Row row : sampleRows) {
      if (row.line() >= firstLine && !row.isComment()) {
        numbers.preview(row.cell(column), row.line(), column);
      }
    }
  }

  /** Moves to the next row of data that has the right number of cells. */
  boolean next() {
    while (rows.next()) {
      if (rows.line() < firstLine) {
        continue;
      }
      if (isComment()) {
        comments++;
      } else if (hasRightWidth()) {
        lastLabel = rows.startsWithLetter() ? rows.text(0) : "";
        return true;
      }
    }
    return false;
  }

  /** Returns the cell's finite number, or NaN. */
  double number(int column) {
    return rows.number(column, numbers);
  }

  String text(int column) {
    return rows.text(column);
  }

  boolean isQuoted(int column) {
    return rows.isQuoted(column);
  }

  String place(int column) {
    return "line " + rows.line() + ", " + column(column);
  }

  /** Returns advice for a row of text that may be the true header, or else null. */
  @Nullable String adviceOnHeader() {
    for (Row row : sampleRows) {
      if (row.line() == firstLine && rows.line() == firstLine && firstLine > 1) {
        return row.kinds().contains(Kind.NUMBER)
            ? null
            : "give --skip-lines " + (firstLine - 1) + " if this line is the header";
      }
    }
    return null;
  }

  void note(String message) {
    streams.note(peeked.name() + ": " + message);
  }

  /** Makes the checks and reports that need the whole table. */
  void finish() {
    numbers.finish();
    if (comments > 0) {
      note("passed over " + Wording.count(comments, "comment line") + ", marked by #");
    }
    badRows.finish(streams);
    if (TOTALS.contains(Cells.key(lastLabel))) {
      note("the last row is labelled " + Wording.quote(lastLabel) + "; remove it if it is no data");
    }
  }

  private String column(int column) {
    return "column " + Wording.quote(names.get(column));
  }

  /** A full row that starts with #12 or #N/A is data. */
  private boolean isComment() {
    if (!rows.startsWithHash()) {
      return false;
    }
    String first = rows.text(0);
    return first.startsWith("# ")
        || (first.equals("#") && separator == Separator.SPACE)
        || (!Cells.isMissing(first) && (rows.extent() == 1 || rows.size() < names.size()));
  }

  private boolean hasRightWidth() {
    if (rows.size() < names.size() || rows.extent() > names.size()) {
      badRows.reject(
          "line "
              + rows.line()
              + ": the row has "
              + Wording.count(rows.size(), "cell")
              + ", but the table has "
              + Wording.count(names.size(), "column"),
          "mend it, quote any cell that holds a " + Wording.optionName(separator));
      return false;
    }
    for (int column : blankColumns) {
      if (!rows.isEmpty(column)) {
        badRows.reject(
            place(column) + ": " + Wording.quote(text(column)) + " stands in an empty column",
            "name the column");
        return false;
      }
    }
    return true;
  }
}
