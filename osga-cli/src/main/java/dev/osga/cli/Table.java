package dev.osga.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.Sample.Kind;
import dev.osga.cli.Sample.Row;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A cursor over the data of a table. It passes over titles and comments, and checks each width. */
final class Table {
  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum");

  private final Head head;
  private final Streams streams;
  private final Separator separator;
  private final Layout layout;
  private final ColumnNames names;
  private final int[] blankColumns;
  private final Numbers numbers;
  private final BadRows badRows;
  private final Rows rows;
  private final List<Row> sampleRows;
  private final long firstLine;
  private long comments;
  private String lastLabel = "";

  /** The expected names are those that the user or the model asks for; they help find a header. */
  Table(Head head, ReadOptions options, List<String> expectedNames, Streams streams) {
    Sample sample = Sample.of(head, options.separator);
    checkArgument(!sample.rows().isEmpty(), "%s is empty", head.name());
    Row header = new HeaderSearch(head, sample, expectedNames).find(options);
    this.head = head;
    this.streams = streams;
    this.separator = sample.separator();
    this.layout = new Layout(head, sample, header);
    checkArgument(!layout.names().isEmpty(), "%s has no rows of data", head.name());
    this.names = new ColumnNames(head.name(), layout.names(), header != null);
    this.blankColumns = layout.blank().stream().toArray();
    this.numbers =
        new Numbers(head.name(), this::column, options.decimal, separator != Separator.SEMICOLON);
    this.badRows = new BadRows(head.name(), options.dropBadRows);
    this.rows = Rows.ofWhole(head, separator);
    this.firstLine = header != null ? header.line() + 1 : sample.rows().get(0).line();
    this.sampleRows = sample.rows();
    if (header == null && options.header == null) {
      note("no header, so the columns are called 1 to " + names.size());
    } else if (header != null && header.line() > sample.rows().get(0).line()) {
      note("line " + header.line() + " is the header; the lines above it are passed over");
    }
  }

  String source() {
    return head.name();
  }

  Layout layout() {
    return layout;
  }

  ColumnNames names() {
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
    streams.note(head.name() + ": " + message);
  }

  /** Makes the checks and reports that need the whole table. */
  void finish() {
    numbers.finish();
    if (comments > 0) {
      note("passed over " + Text.count(comments, "comment line") + ", marked by #");
    }
    badRows.finish(streams);
    if (TOTALS.contains(Cells.key(lastLabel))) {
      note("the last row is labelled " + Text.quote(lastLabel) + "; remove it if it is no data");
    }
  }

  private String column(int column) {
    return "column " + Text.quote(names.get(column));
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
              + Text.count(rows.size(), "cell")
              + ", but the table has "
              + Text.count(names.size(), "column"),
          "mend it, quote any cell that holds a " + Text.optionName(separator));
      return false;
    }
    for (int column : blankColumns) {
      if (!rows.isEmpty(column)) {
        badRows.reject(
            place(column) + ": " + Text.quote(text(column)) + " stands in an empty column",
            "name the column");
        return false;
      }
    }
    return true;
  }
}
